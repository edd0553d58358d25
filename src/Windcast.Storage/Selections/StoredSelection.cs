using Windcast.Core.Selection;

namespace Windcast.Storage.Selections;

internal enum SelectionStatus
{
    Running,
    Completed,
    Failed,
    Cancelled,
}

/// <summary>Where a search stood at the start of a step.</summary>
/// <param name="StartedAt">
/// When the first step began, after preparation. It is by the real clock, since the demo's runs fast.
/// </param>
internal sealed record SearchPosition(int Step, long SubsetsDone, long SubsetsPlanned, DateTimeOffset StartedAt)
{
    /// <summary>Null until the search is over and its sets are being confirmed.</summary>
    public ConfirmationWork? Confirming { get; init; }

    public TimeSpan Elapsed() => TimeProvider.System.GetUtcNow() - StartedAt;
}

/// <param name="CoreSeconds">The sum of the trials' estimates.</param>
/// <param name="StartedAt">By the real clock.</param>
internal sealed record ConfirmationWork(int Trials, double CoreSeconds, DateTimeOffset StartedAt);

/// <summary>A request to select farms, with its status and result.</summary>
internal sealed record StoredSelection(string Id, SelectionOptions Options, DateTimeOffset CreatedAt)
{
    public SelectionStatus Status { get; init; }

    /// <summary>Null while it is being prepared.</summary>
    public SearchPosition? Position { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public SelectionResult? Result { get; init; }

    /// <summary>The blob with the whole result, which can outgrow an entity. While set, the result lacks its lists.</summary>
    public string? WholeResult { get; init; }

    public string? Error { get; init; }
}
