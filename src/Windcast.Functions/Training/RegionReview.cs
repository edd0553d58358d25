using System.Collections.Concurrent;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Options;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Feeds;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>
/// Checks whether a region needs training: each hour, after its definition changes, and as its first files arrive.
/// </summary>
internal sealed class RegionReview(
    RegionStore regions,
    ExtentStore extents,
    UnreadDrops unread,
    FeedJobs feeds,
    TrainingStarter starter,
    Promotion promotion,
    JobQueues queues,
    IOptions<WindcastOptions> options,
    TimeProvider clock)
{
    /// <summary>A review is delayed this long. Drops that are read in the first half of the delay queue no other.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(4);

    private readonly ConcurrentDictionary<RegionId, long> lastQueued = [];

    /// <summary>
    /// Queues a review while the region has no model. After its first forecast, small files wait for the hourly review.
    /// </summary>
    public async Task AfterDropAsync(StoredRegion region, Period dropped, CancellationToken cancellation)
    {
        var isQueued = lastQueued.TryGetValue(region.Id, out var timestamp) && clock.GetElapsedTime(timestamp) < Delay / 2;

        if (isQueued || !options.Value.ForecastOnArrival || region.Record.Champion() is not null)
        {
            return;
        }

        if (dropped.Length > Hour.PerDay || (await extents.GetAsync(region.Id, cancellation)).Origins.IsEmpty)
        {
            var now = clock.GetTimestamp();
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation, Delay);
            lastQueued[region.Id] = now;
        }
    }

    public async Task RunAsync(RegionId id, DurableTaskClient client, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(id, cancellation);
        var extent = await extents.GetAsync(id, cancellation);
        var isWaitingForTimer = extent.Origins.IsEmpty && !options.Value.ForecastOnArrival;

        if (region.IsDeleted)
        {
            return;
        }

        var isFetching = region.HasFarms && await feeds.QueueChangedAsync(region, extent, cancellation);

        if (!region.HasFarms || !region.Record.IsSettled || isWaitingForTimer || (extent.Measured.IsEmpty && extent.Runs.IsEmpty))
        {
            return;
        }

        // The first model should learn from the whole of a backfill or a folder, not from whichever files were read first.
        // A feed asks for a review when it is done. Meanwhile the generic curve forecasts, as soon as there is weather.
        if (region.Record.Champion() is null && isFetching)
        {
            await (extent.Runs.IsEmpty ? Task.CompletedTask : promotion.QueueFirstForecastAsync(id, cancellation));
        }
        else if (region.Record.Champion() is null && await IsStillArrivingAsync(id, cancellation))
        {
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(id), cancellation, Delay);
        }
        else if (await regions.GetAsync(id, cancellation) is { Record.IsSettled: true } current
            && await starter.StartIfDueAsync(current, client, cancellation) is null)
        {
            await promotion.QueueFirstForecastAsync(id, cancellation);
        }
    }

    private async Task<bool> IsStillArrivingAsync(RegionId region, CancellationToken cancellation)
    {
        var since = clock.GetUtcNow() - UnreadDrops.MaxWait;
        return await unread.FindAsync(region, since, DateTimeOffset.MaxValue, cancellation) is not [];
    }
}
