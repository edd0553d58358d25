using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Regions;

/// <param name="RestorableUntil">After this, the next night's job purges the region.</param>
internal sealed record DeletionDocument(RegionId Id, DateTimeOffset DeletedAt, DateTimeOffset RestorableUntil);

/// <summary>Deletes and restores regions. A deleted one is hidden and stopped, and keeps its data until its purge.</summary>
internal sealed class RegionDeletion(
    RegionStore regions, SelectionStore selections, Outbox outbox, JobQueues queues, TimeProvider clock)
{
    /// <summary>Deleting it again changes nothing, and does not put off the purge.</summary>
    public async Task<DeletionDocument> DeleteAsync(RegionId id, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var region = await regions.UpdateAsync(id, record => record with { DeletedAt = record.DeletedAt ?? now }, cancellation);
        var deletion = new DeletionDocument(id, region.Record.DeletedAt!.Value, region.RestorableUntil!.Value);

        if (region.Record.IsPurging)
        {
            return deletion;
        }

        foreach (var selection in await selections.ListAsync(id, cancellation))
        {
            await selections.UpdateAsync(
                id, selection.Id, running => running with { Status = SelectionStatus.Cancelled, FinishedAt = now }, cancellation);
        }

        var data = new { deletion.RestorableUntil };
        await outbox.RaiseAsync(
            id, RegionEvent.Create(id, RegionEvent.RegionDeleted, "region", deletion.DeletedAt, data), cancellation);
        return deletion;
    }

    /// <summary>Restoring a region that is in use changes nothing.</summary>
    /// <exception cref="ApiException">It is too late.</exception>
    public async Task<StoredRegion> RestoreAsync(StoredRegion region, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();

        if (now < region.RestorableUntil)
        {
            region = await regions.UpdateAsync(
                region.Id,
                record => record is { IsPurging: false, DeletedAt: not null }
                    ? record with { DeletedAt = null, RestoredAt = now }
                    : record,
                cancellation);
        }

        if (region.RestorableUntil is { } until)
        {
            throw ApiException.Conflict($"'{region.Id}' could be restored until {until.UtcDateTime:u}, and is being purged.");
        }

        if (region.Record.RestoredAt is { } restoredAt)
        {
            var restored = RegionEvent.Create(region.Id, RegionEvent.RegionRestored, "region", restoredAt, new { });
            await outbox.RaiseAsync(region.Id, restored, cancellation);

            // The night's job reads what was dropped meanwhile, and takes up the work that was stopped.
            await queues.SendAsync(StorageNames.NightlyQueue, new RegionJob(region.Id) { Hour = Hour.Floor(now) }, cancellation);
        }

        return region;
    }
}
