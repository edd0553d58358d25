using Microsoft.Extensions.DependencyInjection;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Storage.Feeds;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Feeds;

/// <summary>What one pass over a feed did, and what it left.</summary>
/// <param name="Backlog">How many items that are not live are still to be fetched.</param>
/// <param name="Missing">How many items the service lacks.</param>
internal sealed record FeedPass(StoredRegion Region, Period Period, FetchReport Report, int Backlog, int Missing);

/// <summary>Plans one of a region's feeds, and fetches either its live data or a slice of its backlog.</summary>
internal sealed class FeedRunner(
    IServiceProvider services,
    RegionStore regions,
    ExtentStore extents,
    FeedStore store,
    ServiceAccess access,
    TimeProvider clock)
{
    /// <summary>A pass begins no item after this long, so that other feeds, trainings and selections get their turn.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMinutes(1);

    /// <summary>Null if the region is deleted, or no longer lists the feed.</summary>
    public async Task<(StoredRegion Region, FeedSettings Feed)?> FindAsync(
        RegionId id, string name, CancellationToken cancellation) =>
        await regions.FindAsync(id, cancellation) is { IsDeleted: false, HasFarms: true } region
        && region.Definition.Settings.Feeds?.FirstOrDefault(feed => feed.Name == name) is { } settings
            ? (region, settings)
            : null;

    public async Task<FeedPass> RunAsync(StoredRegion region, FeedSettings settings, bool live, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var period = FeedJobs.FindPeriod(settings, region, await extents.GetAsync(region.Id, cancellation), now);
        var feed = FeedSources.Create(settings, region.Definition, access);
        var target = ActivatorUtilities.CreateInstance<DropTarget>(services, region);

        try
        {
            var plan = await FetchPlan.CreateAsync(feed, target, period, now, retryMissing: false, cancellation);
            var fetcher = new Fetcher(target, access, store, clock) { IsBackfill = !live, Deadline = now + Slice };
            var report = await fetcher.RunAsync(plan.Select(live, now), cancellation);
            var backlog = plan.Select(live: false, now).Due.Count - (live ? 0 : report.Done);

            report.Warnings.InsertRange(0, feed.Warnings);
            return new FeedPass(region, period, report, backlog, plan.Missing.Count + report.Missing.Count);
        }
        catch (FeedException exception)
        {
            return new FeedPass(region, period, new FetchReport { Error = exception.Message }, Backlog: 0, Missing: 0);
        }
    }
}
