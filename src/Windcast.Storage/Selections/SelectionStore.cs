using Windcast.Core.Selection;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Selections;

/// <summary>Selections: a row for each, and a blob for each result.</summary>
internal sealed class SelectionStore(StorageAccount account)
{
    private readonly RecordTable<StoredSelection> table = new(account, StorageNames.SelectionTable);
    private readonly BlobContainer container = new(account, StorageNames.SelectionContainer);

    /// <summary>Adds it unless it exists, and returns the stored one.</summary>
    public Task<StoredSelection> AddAsync(RegionId region, StoredSelection selection, CancellationToken cancellation) =>
        table.AddAsync(region, selection.Id, selection, cancellation);

    public async Task<StoredSelection?> FindAsync(RegionId region, string id, CancellationToken cancellation) =>
        Keys.IsPlain(id) ? await table.FindAsync(region, id, cancellation) : null;

    /// <summary>Changes a selection only while it is running, so its first final status is kept.</summary>
    public Task<StoredSelection?> UpdateAsync(
        RegionId region, string id, Func<StoredSelection, StoredSelection> change, CancellationToken cancellation) =>
        table.UpdateAsync(region, id, found => found is { Status: SelectionStatus.Running } ? change(found) : null, cancellation);

    /// <inheritdoc cref="UpdateAsync"/>
    public async Task CompleteAsync(
        RegionId region, string id, SelectionResult result, DateTimeOffset now, CancellationToken cancellation)
    {
        var name = ResultName(region, id);
        var brief = result with { Best = [], Methods = [], ClusterIndex = null, Candidates = [], LeftOut = [] };

        await container.AddRecordAsync(name, result, cancellation);
        await UpdateAsync(
            region,
            id,
            found => found with { Status = SelectionStatus.Completed, Result = brief, WholeResult = name, FinishedAt = now },
            cancellation);
    }

    /// <inheritdoc cref="UpdateAsync"/>
    public Task FailAsync(RegionId region, string id, string error, DateTimeOffset now, CancellationToken cancellation) =>
        UpdateAsync(
            region, id, found => found with { Status = SelectionStatus.Failed, Error = error, FinishedAt = now }, cancellation);

    public async Task<StoredSelection> WithWholeResultAsync(StoredSelection selection, CancellationToken cancellation) =>
        selection.WholeResult is { } name
            ? selection with { Result = await container.ReadRecordAsync<SelectionResult>(name, cancellation), WholeResult = null }
            : selection;

    /// <summary>Newest first.</summary>
    public async Task<List<StoredSelection>> ListAsync(RegionId region, CancellationToken cancellation) =>
        await table.ListAsync(region, default, cancellation)
            .OrderByDescending(selection => selection.CreatedAt)
            .ToListAsync(cancellation);

    public async Task DeleteAsync(RegionId region, string id, CancellationToken cancellation)
    {
        await container[ResultName(region, id)].DeleteIfExistsAsync(cancellationToken: cancellation);
        await table.DeleteAsync(region, id, cancellation);
    }

    private static string ResultName(RegionId region, string id) => $"{region}/{id}.json.gz";
}
