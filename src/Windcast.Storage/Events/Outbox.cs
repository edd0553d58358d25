using System.Globalization;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Events;

/// <summary>
/// Lists every event, and keeps each until the bus has taken it: at least once, and with the same id each time.
/// </summary>
/// <param name="bus">Null where none is configured; events are then only listed.</param>
internal sealed class Outbox(StorageAccount account, EventBus? bus = null)
{
    private const string Partition = "unsent";
    private const int SendsAtOnce = 8;

    private readonly RecordTable<RegionEvent> listed = new(account, StorageNames.EventTable);
    private readonly RecordTable<RegionEvent> unsent = new(account, StorageNames.OutboxTable);

    /// <summary>Raising an event that is already listed does nothing.</summary>
    public async Task RaiseAsync(RegionId region, RegionEvent regionEvent, CancellationToken cancellation)
    {
        var key = $"{Keys.NewestFirst(regionEvent.Time)}-{Keys.Digest(regionEvent.Id)}";

        if (await listed.FindAsync(region, key, cancellation) is not null)
        {
            return;
        }

        // The event is listed last, so that an attempt which fails halfway is repeated in full.
        if (bus is not null)
        {
            await unsent.PutAsync(Partition, OldestFirst(regionEvent), regionEvent, cancellation);
        }

        await listed.PutAsync(region, key, regionEvent, cancellation);
    }

    /// <summary>
    /// Sends what is waiting, roughly oldest first. It stops at the first failure, and leaves the rest for the next time.
    /// </summary>
    public Task SendAsync(CancellationToken cancellation) => bus is null ? Task.CompletedTask : Parallel.ForEachAsync(
        unsent.ListAsync(Partition, default, cancellation),
        new ParallelOptions { MaxDegreeOfParallelism = SendsAtOnce, CancellationToken = cancellation },
        async (regionEvent, token) =>
        {
            await bus.SendAsync(regionEvent, token);
            await unsent.DeleteAsync(Partition, OldestFirst(regionEvent), token);
        });

    /// <summary>Newest first.</summary>
    public Task<Page<RegionEvent>> PageAsync(RegionId region, PageRequest request, CancellationToken cancellation) =>
        listed.PageAsync(region, default, request, cancellation);

    /// <summary>Takes old events off the list. Unsent ones still wait for the bus.</summary>
    public Task DeleteBeforeAsync(RegionId region, DateTimeOffset time, CancellationToken cancellation) =>
        listed.DeleteAsync(region, KeyRange.Before(time), cancellation);

    /// <summary>Forgets the events of a purged region that the bus has still not taken.</summary>
    public async Task DeleteUnsentAsync(RegionId region, CancellationToken cancellation)
    {
        var own = unsent.ListAsync(Partition, default, cancellation).Where(one => one.Source == $"/api/regions/{region}");

        foreach (var regionEvent in await own.ToListAsync(cancellation))
        {
            await unsent.DeleteAsync(Partition, OldestFirst(regionEvent), cancellation);
        }
    }

    private static string OldestFirst(RegionEvent regionEvent) =>
        $"{regionEvent.Time.UtcTicks.ToString("D19", CultureInfo.InvariantCulture)}-{regionEvent.Id}";
}
