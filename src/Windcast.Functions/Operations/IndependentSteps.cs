using System.Runtime.ExceptionServices;

namespace Windcast.Functions.Operations;

internal static class IndependentSteps
{
    /// <summary>
    /// Runs every step in order, even if an earlier one fails. It then throws what failed, so that the job is logged and retried.
    /// </summary>
    public static async Task RunAsync(IEnumerable<Func<Task>> steps, CancellationToken cancellation)
    {
        var failures = new List<Exception>();

        foreach (var step in steps)
        {
            try
            {
                await step();
            }
            catch (Exception exception) when (!cancellation.IsCancellationRequested)
            {
                failures.Add(exception);
            }
        }

        if (failures.Count > 0)
        {
            ExceptionDispatchInfo.Throw(failures is [var only] ? only : new AggregateException(failures));
        }
    }
}
