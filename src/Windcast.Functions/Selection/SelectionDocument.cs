using Windcast.Core.Selection;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <param name="SecondsLeft">Estimated from the rate so far. NaN until a batch is done.</param>
internal sealed record SelectionProgress(long SubsetsDone, long SubsetsPlanned, double SecondsLeft)
{
    /// <summary>Of the trainings that confirm the sets. Both counts are 0 until the search is over.</summary>
    public int TrainingsDone { get; init; }

    public int TrainingsPlanned { get; init; }

    /// <summary>Null while the problem is being prepared.</summary>
    /// <param name="doneInStep">The subsets in those batches of the current step that are done.</param>
    /// <param name="trials">The trials that are done.</param>
    public static SelectionProgress? FromStored(StoredSelection selection, long doneInStep, IReadOnlyList<TrialResult> trials)
    {
        if (selection.Position is not { } position)
        {
            return null;
        }

        var done = position.SubsetsDone + doneInStep;
        var planned = Math.Max(done, position.SubsetsPlanned);
        var secondsLeft = position.Confirming is { } work
            ? EstimateSecondsLeft(work, trials.Sum(result => result.Trial.CoreSeconds))
            : position.Elapsed().TotalSeconds * (planned - done) / done;
        var trainings = position.Confirming?.Trials ?? 0;

        return new SelectionProgress(done, planned, selection.Status == SelectionStatus.Running ? Math.Round(secondsLeft, 1) : 0)
        {
            TrainingsDone = selection.Status == SelectionStatus.Completed ? trainings : trials.Count,
            TrainingsPlanned = trainings,
        };
    }

    /// <summary>At the rate so far, and by the plan's estimate for one instance until a trial is done.</summary>
    private static double EstimateSecondsLeft(ConfirmationWork work, double coreSecondsDone) => coreSecondsDone > 0
        ? (TimeProvider.System.GetUtcNow() - work.StartedAt).TotalSeconds * Math.Max(0, (work.CoreSeconds / coreSecondsDone) - 1)
        : work.CoreSeconds / Environment.ProcessorCount;
}

/// <param name="Result">What <c>select --json</c> prints. Lists leave it out.</param>
internal sealed record SelectionDocument(
    string Id,
    SelectionStatus Status,
    SelectionOptions Options,
    DateTimeOffset CreatedAt,
    DateTimeOffset? FinishedAt,
    SelectionProgress? Progress,
    IReadOnlyList<string>? Chosen,
    string? Error,
    SelectionResult? Result)
{
    public static SelectionDocument FromStored(
        StoredSelection selection, long doneInStep, IReadOnlyList<TrialResult> trials) => new(
        selection.Id,
        selection.Status,
        selection.Options,
        selection.CreatedAt,
        selection.FinishedAt,
        SelectionProgress.FromStored(selection, doneInStep, trials),
        selection.Result?.Chosen,
        selection.Error,
        selection.Result);
}
