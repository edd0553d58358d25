using Windcast.Core.Selection;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Selections;

internal enum SelectionStatus
{
    Running,
    Completed,
    Failed,
    Cancelled,
}

/// <summary>Where a search stood at the start of a step.</summary>
/// <param name="StartedAt">When the first step began, after preparation. By the real clock: the demo's would race.</param>
internal sealed record SearchPosition(int Step, long SubsetsDone, long SubsetsPlanned, DateTimeOffset StartedAt)
{
    public TimeSpan Elapsed() => TimeProvider.System.GetUtcNow() - StartedAt;
}

/// <summary>One request to select farms, and what came of it.</summary>
internal sealed record StoredSelection(string Id, SelectionOptions Options, DateTimeOffset CreatedAt)
{
    public SelectionStatus Status { get; init; }

    /// <summary>Null while it is being prepared.</summary>
    public SearchPosition? Position { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public SelectionResult? Result { get; init; }

    public string? Error { get; init; }
}

internal sealed class SelectionStore(StorageAccount account)
{
    private readonly RecordTable<StoredSelection> table = new(account, StorageNames.SelectionTable);

    /// <summary>Returns the one that stands.</summary>
    public Task<StoredSelection> AddAsync(RegionId region, StoredSelection selection, CancellationToken cancellation) =>
        table.AddAsync(region, selection.Id, selection, cancellation);

    public async Task<StoredSelection?> FindAsync(RegionId region, string id, CancellationToken cancellation) =>
        Keys.IsPlain(id) ? await table.FindAsync(region, id, cancellation) : null;

    /// <summary>Only a running selection changes, so the first ending stands.</summary>
    public Task<StoredSelection?> UpdateAsync(
        RegionId region, string id, Func<StoredSelection, StoredSelection> change, CancellationToken cancellation) =>
        table.UpdateAsync(region, id, found => found is { Status: SelectionStatus.Running } ? change(found) : null, cancellation);

    /// <summary>Newest first.</summary>
    public async Task<List<StoredSelection>> ListAsync(RegionId region, CancellationToken cancellation) =>
        await table.ListAsync(region, default, cancellation)
            .OrderByDescending(selection => selection.CreatedAt)
            .ToListAsync(cancellation);

    public Task DeleteAsync(RegionId region, string id, CancellationToken cancellation) =>
        table.DeleteAsync(region, id, cancellation);
}
