using System.Globalization;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Events;

/// <summary>
/// Lists every event, and keeps each until every receiver has taken it: at least once, and with the same id each time.
/// </summary>
/// <param name="receivers">With none, events are only listed.</param>
internal sealed class Outbox(StorageAccount account, IEnumerable<IEventReceiver> receivers)
{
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
        foreach (var receiver in receivers)
        {
            await unsent.PutAsync(receiver.Partition, OldestFirst(regionEvent), regionEvent, cancellation);
        }

        await listed.PutAsync(region, key, regionEvent, cancellation);
    }

    /// <summary>Sends what is waiting. A receiver that is down does not hold up the others.</summary>
    public Task SendAsync(CancellationToken cancellation) =>
        Task.WhenAll(receivers.Select(receiver => SendAsync(receiver, cancellation)));

    /// <summary>Newest first.</summary>
    public Task<Page<RegionEvent>> PageAsync(RegionId region, PageRequest request, CancellationToken cancellation) =>
        listed.PageAsync(region, default, request, cancellation);

    /// <summary>Takes old events off the list. Unsent ones still wait to be sent.</summary>
    public Task DeleteBeforeAsync(RegionId region, DateTimeOffset time, CancellationToken cancellation) =>
        listed.DeleteAsync(region, KeyRange.Before(time), cancellation);

    /// <summary>Forgets the events of a purged region that a receiver has still not taken.</summary>
    public async Task DeleteUnsentAsync(RegionId region, CancellationToken cancellation)
    {
        foreach (var partition in receivers.Select(receiver => receiver.Partition))
        {
            var own = unsent.ListAsync(partition, default, cancellation).Where(one => one.Source == $"/api/regions/{region}");

            foreach (var regionEvent in await own.ToListAsync(cancellation))
            {
                await unsent.DeleteAsync(partition, OldestFirst(regionEvent), cancellation);
            }
        }
    }

    /// <summary>
    /// Sends roughly oldest first. It goes on past an event that is refused, and stops at any other failure. Either is thrown,
    /// and what was not taken waits for the next time.
    /// </summary>
    private async Task SendAsync(IEventReceiver receiver, CancellationToken cancellation)
    {
        EventRefusedException? refusal = null;

        await Parallel.ForEachAsync(
            unsent.ListAsync(receiver.Partition, default, cancellation),
            new ParallelOptions { MaxDegreeOfParallelism = SendsAtOnce, CancellationToken = cancellation },
            async (regionEvent, token) =>
            {
                try
                {
                    await receiver.SendAsync(regionEvent, token);
                    await unsent.DeleteAsync(receiver.Partition, OldestFirst(regionEvent), token);
                }
                catch (EventRefusedException exception)
                {
                    refusal = exception;
                }
            });

        if (refusal is not null)
        {
            throw refusal;
        }
    }

    private static string OldestFirst(RegionEvent regionEvent) =>
        $"{regionEvent.Time.UtcTicks.ToString("D19", CultureInfo.InvariantCulture)}-{regionEvent.Id}";
}
