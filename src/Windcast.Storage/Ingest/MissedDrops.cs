using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

/// <summary>
/// Queues the drops that the blob trigger missed or failed on. Each gets a job of its own, so that a file which brings down
/// its reader stops neither the other files nor the forecast.
/// </summary>
internal sealed class MissedDrops(
    RegionStore regions, DropFolder drops, UnreadDrops unread, IngestLog log, JobQueues queues, TimeProvider clock)
{
    private static readonly TimeSpan UnreadWindow = TimeSpan.FromDays(7);
    private static readonly TimeSpan FailedWindow = TimeSpan.FromDays(1);
    private static readonly TimeSpan MaxForecastDelay = TimeSpan.FromMinutes(1);

    /// <summary>A file that has failed may have ended the process, so it is tried again only after the forecast.</summary>
    private static readonly TimeSpan FailedDelay = TimeSpan.FromMinutes(5);

    /// <summary>Creates the regions whose files have all been missed, so that the timers reach them.</summary>
    public async Task AddMissingRegionsAsync(CancellationToken cancellation)
    {
        var folders = await drops.ListRegionsAsync(cancellation).ToListAsync(cancellation);

        foreach (var region in folders.Except(await regions.IdsAsync(cancellation)))
        {
            if (await drops.ListAsync(region, cancellation).AnyAsync(cancellation))
            {
                await regions.UpdateAsync(region, record => record, cancellation);
            }
        }
    }

    /// <summary>Before a forecast: queues the last week's unread drops, and waits a minute at most for them.</summary>
    public async Task ReadRecentAsync(RegionId region, CancellationToken cancellation)
    {
        if ((await regions.GetAsync(region, cancellation)).IsDeleted)
        {
            return;
        }

        var now = clock.GetUtcNow();
        var queued = await QueueUnreadAsync(region, now - UnreadWindow, cancellation);

        await QueueFailedAsync(region, now - FailedWindow, FailedDelay, cancellation);

        if (queued.Count > 0)
        {
            await unread.WaitAsync(region, queued, MaxForecastDelay, cancellation);
        }
    }

    /// <summary>At night: queues every unread or failed drop, however old.</summary>
    public async Task QueueAllAsync(RegionId region, CancellationToken cancellation)
    {
        await QueueUnreadAsync(region, DateTimeOffset.MinValue, cancellation);
        await QueueFailedAsync(region, DateTimeOffset.MinValue, TimeSpan.Zero, cancellation);
    }

    private async Task<IReadOnlyList<DropVersion>> QueueUnreadAsync(
        RegionId region, DateTimeOffset since, CancellationToken cancellation)
    {
        var found = await unread.FindAsync(region, since, DateTimeOffset.MaxValue, cancellation);

        // farms.csv and region.json go first, which saves reading the others twice.
        foreach (var drop in found.OrderBy(drop => drop.Path.Contains('/')).ThenByDescending(drop => drop.At))
        {
            await queues.SendAsync(StorageNames.IngestQueue, new RegionJob(region) { Path = drop.Path }, cancellation);
        }

        return found;
    }

    private async Task QueueFailedAsync(RegionId region, DateTimeOffset since, TimeSpan delay, CancellationToken cancellation)
    {
        var record = (await regions.GetAsync(region, cancellation)).Record;
        var failed = log.ListAsync(region, since, cancellation)
            .Where(outcome => outcome.Status == IngestStatus.Failed && !record.IsWithdrawn(outcome.Upload));

        await foreach (var outcome in failed)
        {
            var job = new RegionJob(region) { Upload = outcome.Upload };
            await queues.SendAsync(StorageNames.IngestQueue, job, cancellation, delay);
        }
    }
}
