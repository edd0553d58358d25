using Windcast.Core.Selection.Confirming;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Selection.Methods;
using Windcast.Core.Selection.Results;

namespace Windcast.Core.Selection;

/// <summary>
/// A selection, split into steps that any process can run. Call <see cref="Start"/>. Then repeat <see cref="NextStep"/>,
/// <see cref="Score"/> and <see cref="ApplyResults"/> until no batch is left, and call <see cref="Finish"/>. The result does
/// not depend on the size of the batches, the number of threads or the CPU.
/// </summary>
internal static class Search
{
    /// <summary>Roughly the work that one core does in a second.</summary>
    public const long WorkPerSecond = WorkEstimate.PerSecond;

    /// <summary>Creates the first state, after checking that the search is feasible with this data.</summary>
    /// <exception cref="UsageException">The search would take too long.</exception>
    public static SearchState Start(SelectionProblem problem) =>
        CreateState(problem, [.. Selectors.MethodsFor(problem).Select(method => new MethodState(method, 0, 0, []))]);

    /// <summary>The next batches, which can be scored independently of each other. Empty when the search is over.</summary>
    public static IReadOnlyList<SearchBatch> NextStep(
        SelectionProblem problem, SearchState state, long workPerBatch, int maxBatches)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(workPerBatch);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxBatches);

        return
        [
            .. state.Methods
                .SelectMany(method => Selectors.For(problem, method.Method).Batches(method, workPerBatch))
                .Take(maxBatches),
        ];
    }

    public static BatchResult Score(SelectionProblem problem, SearchBatch batch, int threads, CancellationToken cancellation) =>
        ScoreWith(new ScoringThreads(problem, threads, SubsetKernel.NativeWidth, cancellation), batch);

    public static BatchResult ScoreWith(ScoringThreads workers, SearchBatch batch) =>
        new(batch.Method, batch.Round, batch.From, batch.To, Selectors.For(workers.Problem, batch.Method).Score(batch, workers));

    /// <param name="results">The result of each batch of the state's next step, exactly once and in any order.</param>
    public static SearchState ApplyResults(SelectionProblem problem, SearchState state, IReadOnlyList<BatchResult> results) =>
        CreateState(problem, [.. state.Methods.Select(method => ApplyToMethod(problem, method, results))]);

    /// <param name="trials">The results of the <see cref="TrialPlan"/>, in any order; null to confirm nothing.</param>
    public static SelectionResult Finish(
        SelectionProblem problem, SearchState state, TimeSpan searchTime, IReadOnlyList<TrialResult>? trials = null) =>
        new ResultBuilder(problem, state).Build(searchTime, trials ?? []);

    /// <summary>Runs the whole search in this process. It confirms nothing.</summary>
    /// <param name="progress">Receives the share that is done, from 0 to 1.</param>
    public static SelectionResult Run(
        SelectionProblem problem, int threads, Action<double>? progress, CancellationToken cancellation)
    {
        var (state, searchTime) = RunSteps(problem, threads, progress, cancellation);
        return Finish(problem, state, searchTime);
    }

    /// <summary>Finishes a search, and confirms its sets if the options ask for that.</summary>
    public static SelectionResult FinishAndConfirm(
        SelectionProblem problem,
        SearchState state,
        TimeSpan searchTime,
        Func<IReadOnlyList<Trial>, IReadOnlyList<TrialResult>> runTrials)
    {
        var builder = new ResultBuilder(problem, state);
        var result = builder.Build(searchTime, []);

        return TrialPlan.Create(problem, result) is [_, ..] trials ? builder.Build(searchTime, runTrials(trials)) : result;
    }

    /// <summary>Scores every batch in this process.</summary>
    /// <param name="progress">Receives the share that is done, from 0 to 1.</param>
    public static (SearchState State, TimeSpan SearchTime) RunSteps(
        SelectionProblem problem, int threads, Action<double>? progress, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        var state = Start(problem);

        while (NextStep(problem, state, WorkPerSecond / 2 * threads, maxBatches: 1) is [var batch])
        {
            state = ApplyResults(problem, state, [Score(problem, batch, threads, cancellation)]);
            progress?.Invoke((double)state.SubsetsDone / state.SubsetsPlanned);
        }

        return (state, TimeProvider.System.GetElapsedTime(started));
    }

    private static MethodState ApplyToMethod(SelectionProblem problem, MethodState state, IReadOnlyList<BatchResult> all)
    {
        var results = all.Where(result => result.Method == state.Method).ToList();
        var done = state.UnitsDone;

        foreach (var result in results.OrderBy(result => result.From))
        {
            if (result.Round != state.Round || result.From != done)
            {
                throw new ArgumentException("The results do not follow on from the state: one is missing or repeated.");
            }

            done = result.To;
        }

        var selector = Selectors.For(problem, state.Method);
        var sizes = SizeSummary.Merge(state.Sizes.Concat(results.SelectMany(result => result.Sizes)), selector.Leaders);

        return selector.Advance(state with { UnitsDone = done, Sizes = sizes });
    }

    private static SearchState CreateState(SelectionProblem problem, MethodState[] methods) => new(
        methods,
        methods.Sum(method => method.Sizes.Sum(size => size.Subsets)),
        methods.Sum(method => Selectors.For(problem, method.Method).PlannedSubsets(method)));
}
