using Windcast.Core.Selection.Kernel;
using Windcast.Core.Selection.Methods;
using Windcast.Core.Selection.Results;

namespace Windcast.Core.Selection;

/// <summary>
/// A selection, as steps that any process can run: <see cref="Start"/>; then <see cref="NextStep"/>, <see cref="Score"/> and
/// <c>Absorb</c> until no batch is left; then <see cref="Finish"/>. Batches, threads and CPUs never change the result.
/// </summary>
internal static class Search
{
    /// <summary>Roughly the work that one core does in a second.</summary>
    public const long WorkPerSecond = Work.PerSecond;

    /// <summary>Refuses a search that its data makes too large, or that the data cannot support.</summary>
    /// <exception cref="UsageException">The search would take too long.</exception>
    public static SearchState Start(SelectionProblem problem) =>
        StateOf(problem, [.. Selectors.MethodsFor(problem).Select(method => new MethodState(method, 0, 0, []))]);

    /// <summary>Batches that need no feedback from each other; none when the search is over.</summary>
    public static IReadOnlyList<SearchBatch> NextStep(
        SelectionProblem problem, SearchState state, long workPerBatch, int maxBatches)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(workPerBatch);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxBatches);

        return
        [
            .. state.Methods.SelectMany(own => Selectors.For(problem, own.Method).Batches(own, workPerBatch)).Take(maxBatches),
        ];
    }

    public static BatchResult Score(SelectionProblem problem, SearchBatch batch, int threads, CancellationToken cancellation) =>
        ScoreWith(new Workers(problem, threads, SubsetKernel.NativeWidth, cancellation), batch);

    public static BatchResult ScoreWith(Workers workers, SearchBatch batch) =>
        new(batch.Method, batch.Round, batch.From, batch.To, Selectors.For(workers.Problem, batch.Method).Score(batch, workers));

    /// <param name="results">Those of the state's next step, each once, in any order.</param>
    public static SearchState Absorb(SelectionProblem problem, SearchState state, IReadOnlyList<BatchResult> results) =>
        StateOf(
            problem,
            [.. state.Methods.Select(own => Absorb(problem, own, [.. results.Where(result => result.Method == own.Method)]))]);

    public static SelectionResult Finish(SelectionProblem problem, SearchState state, TimeSpan searchTime) =>
        new ResultBuilder(problem, state).Build(searchTime);

    /// <summary>All the steps, in this process.</summary>
    /// <param name="progress">From 0 to 1.</param>
    public static SelectionResult Run(
        SelectionProblem problem, int threads, Action<double>? progress, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        var state = Start(problem);

        while (NextStep(problem, state, WorkPerSecond / 2 * threads, maxBatches: 1) is [var batch])
        {
            state = Absorb(problem, state, [Score(problem, batch, threads, cancellation)]);
            progress?.Invoke((double)state.SubsetsDone / state.SubsetsPlanned);
        }

        return Finish(problem, state, TimeProvider.System.GetElapsedTime(started));
    }

    private static MethodState Absorb(SelectionProblem problem, MethodState state, BatchResult[] results)
    {
        var done = state.UnitsDone;

        foreach (var result in results.OrderBy(result => result.From))
        {
            done = result.Round == state.Round && result.From == done
                ? result.To
                : throw new ArgumentException(
                    "The results do not follow on from the state: one is missing or repeated.", nameof(results));
        }

        var selector = Selectors.For(problem, state.Method);
        var sizes = SizeSummary.Merge(state.Sizes.Concat(results.SelectMany(result => result.Sizes)), selector.Leaders);

        return selector.Advance(state with { UnitsDone = done, Sizes = sizes });
    }

    private static SearchState StateOf(SelectionProblem problem, MethodState[] methods) => new(
        methods,
        methods.Sum(own => own.Sizes.Sum(size => size.Subsets)),
        methods.Sum(own => Selectors.For(problem, own.Method).PlannedSubsets(own)));
}
