namespace Windcast.Core.Selection.Methods;

/// <summary>
/// A filter method, which chooses its sets without scoring any. It runs as one batch, which chooses the sets and then scores
/// them for the report.
/// </summary>
/// <param name="filter">
/// Lazily yields one set of each size, from the problem's smallest up. Each holds the required farms.
/// </param>
internal sealed class FilterSelector(
    SelectionProblem problem, SelectionMethod method, Func<SelectionProblem, IEnumerable<FarmSet>> filter) : ISelector
{
    private int Sizes => problem.LargestSet - problem.SmallestSet + 1;

    /// <summary>Turns a ranking into sets: the required farms, with the ranked farms added one at a time.</summary>
    public static IEnumerable<FarmSet> Nested(SelectionProblem problem, IEnumerable<int> ranked)
    {
        int[] order = [.. Enumerable.Range(0, problem.Required).Concat(ranked).Take(problem.LargestSet)];

        return Enumerable.Range(1, order.Length)
            .Skip(problem.SmallestSet - 1)
            .Select(size => FarmSet.FromColumns(order.Take(size)));
    }

    public long PlannedSubsets(MethodState state) => Sizes;

    public IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch) =>
        state.UnitsDone == 0 ? [new SearchBatch(method, 0, 0, Sizes, Sizes)] : [];

    public SizeSummary[] Score(SearchBatch batch, ScoringThreads workers)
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
