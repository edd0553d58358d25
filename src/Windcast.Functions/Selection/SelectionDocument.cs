using Windcast.Core.Selection;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <param name="SecondsLeft">Estimated from the rate so far. NaN until a batch is done.</param>
internal sealed record SelectionProgress(long SubsetsDone, long SubsetsPlanned, double SecondsLeft)
{
    /// <summary>Null while the problem is being prepared.</summary>
    /// <param name="doneInStep">The subsets in those batches of the current step that are done.</param>
    public static SelectionProgress? FromStored(StoredSelection selection, long doneInStep)
    {
        if (selection.Position is not { } position)
        {
            return null;
        }

        var done = position.SubsetsDone + doneInStep;
        var planned = Math.Max(done, position.SubsetsPlanned);
        var secondsLeft = position.Elapsed().TotalSeconds * (planned - done) / done;

        return new SelectionProgress(done, planned, selection.Status == SelectionStatus.Running ? Math.Round(secondsLeft, 1) : 0);
    }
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
    public static SelectionDocument FromStored(StoredSelection selection, long doneInStep) => new(
        selection.Id,
        selection.Status,
        selection.Options,
        selection.CreatedAt,
        selection.FinishedAt,
        SelectionProgress.FromStored(selection, doneInStep),
        selection.Result?.Chosen,
        selection.Error,
        selection.Result);
}
