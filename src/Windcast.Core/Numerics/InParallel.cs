using System.Runtime.ExceptionServices;

namespace Windcast.Core.Numerics;

internal static class InParallel
{
    /// <summary>Maps on all cores and keeps the order. An exception is rethrown as it is, not wrapped in an aggregate.</summary>
    public static TResult[] Map<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, TResult> map, CancellationToken cancellation = default)
    {
        var list = items.ToList();
        var results = new TResult[list.Count];
        var options =
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };

        try
        {
            Parallel.For(0, list.Count, options, index => results[index] = map(list[index]));
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return results;
    }
}
