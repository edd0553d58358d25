using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Feeds;

/// <summary>Queues the jobs that fetch a feed's live data and start its backfill. Each feed has a job of its own.</summary>
internal sealed class FeedJobs(RegionStore regions, FeedStore store, JobQueues queues, TimeProvider clock)
{
    private const int RegionsPerPage = 200;

    /// <summary>A first model waits no longer than this for a backfill.</summary>
    private static readonly TimeSpan MaxHold = TimeSpan.FromMinutes(30);

    public static Period FindPeriod(FeedSettings feed, StoredRegion region, Extent extent, DateTimeOffset now) =>
        FetchPeriod.FindDefault(feed, region.Definition.Settings, extent.Measured.IsEmpty ? null : extent.Measured.From, now);

    public async Task QueueAllAsync(CancellationToken cancellation)
    {
        string? cursor = null;

        do
        {
            var page = await regions.PageAsync(new PageRequest(Limit: RegionsPerPage, Cursor: cursor), cancellation);

            foreach (var region in page.Items.Where(region => region.HasFarms))
            {
                await QueueAsync(region.Id, region.Definition.Settings.Feeds ?? [], cancellation);
            }

            cursor = page.Next;
        }
        while (cursor is not null);
    }

    /// <summary>Queues the feeds that have not yet seen the region's definition, or its oldest measurements.</summary>
    /// <returns>Whether history is about to arrive, which a first model should wait for.</returns>
    public async Task<bool> QueueChangedAsync(StoredRegion region, Extent extent, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var statuses = await store.ListStatusesAsync(region, cancellation);

        bool IsChanged(FeedSettings feed) => statuses.GetValueOrDefault(feed.Name) is not { } status
            || status.Revision != region.Record.Revision
            || status.From > FindPeriod(feed, region, extent, now).From;

        var changed = (region.Definition.Settings.Feeds ?? []).Where(IsChanged).ToList();

        await QueueAsync(region.Id, changed, cancellation);
        return changed.Count > 0 || statuses.Values.Any(status => now - status.FillingSince < MaxHold);
    }

    private Task QueueAsync(RegionId region, IEnumerable<FeedSettings> feeds, CancellationToken cancellation) => Task.WhenAll(
        feeds.Select(feed => queues.SendAsync(StorageNames.FeedQueue, new RegionJob(region) { Feed = feed.Name }, cancellation)));
}
