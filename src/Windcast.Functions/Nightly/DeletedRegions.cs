using Microsoft.DurableTask.Client;
using Windcast.Functions.Operations;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Storage.Events;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Nightly;

/// <summary>Purges a deleted region once it can no longer be restored.</summary>
internal sealed class DeletedRegions(
    RegionStore regions, ModelStore models, SelectionStore selections, Outbox outbox, RegionPurge purge, TimeProvider clock)
{
    public async Task PurgeIfDueAsync(StoredRegion region, DurableTaskClient client, CancellationToken cancellation)
    {
        if (clock.GetUtcNow() < region.RestorableUntil)
        {
            return;
        }

        // Of a purge and a restoring that meet, the one that changes the record first goes ahead.
        if (!await regions.TryBeginPurgeAsync(region.Record, cancellation))
        {
            return;
        }

        foreach (var version in await models.ListAsync(region.Id, cancellation))
        {
            await client.PurgeIfEndedAsync(new TrainingJob(region.Id, version.Version).InstanceId(), cancellation);
        }

        foreach (var selection in await selections.ListAsync(region.Id, cancellation))
        {
            await client.PurgeIfEndedAsync(new SelectionJob(region.Id, selection.Id).InstanceId(), cancellation);
        }

        await outbox.DeleteUnsentAsync(region.Id, cancellation);
        await purge.RunAsync(region.Id, cancellation);
    }
}
