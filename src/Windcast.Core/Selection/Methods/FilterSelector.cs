namespace Windcast.Core.Selection.Methods;

/// <summary>A method that names its sets without scoring any. It is one batch, which names them and then scores them.</summary>
/// <param name="filter">
/// One set of each size from the problem's smallest up, each with the required farms; read as needed.
/// </param>
internal sealed class FilterSelector(
    SelectionProblem problem, SelectionMethod method, Func<SelectionProblem, IEnumerable<FarmSet>> filter) : ISelector
{
    private int Sizes => problem.LargestSet - problem.SmallestSet + 1;

    /// <summary>For a filter that ranks: the sets that the required farms, and then the ranked ones, make one by one.</summary>
    public static IEnumerable<FarmSet> Nested(SelectionProblem problem, IEnumerable<int> ranked)
    {
        int[] order = [.. Enumerable.Range(0, problem.Required).Concat(ranked).Take(problem.LargestSet)];
        return Enumerable.Range(1, order.Length).Skip(problem.SmallestSet - 1).Select(size => FarmSet.FromColumns(order.Take(size)));
    }

    public long PlannedSubsets(MethodState state) => Sizes;

    public IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch) =>
        state.UnitsDone == 0 ? [new SearchBatch(method, 0, 0, Sizes, Sizes)] : [];

    public SizeSummary[] Score(SearchBatch batch, Workers workers)
    {
        List<FarmSet> sets = [];

        foreach (var set in filter(problem).Take(Sizes))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            sets.Add(set);
        }

        return workers.Score(0, Sizes, SizeSummary.Finalists, unit => sets[(int)unit].Columns);
    }
}
