using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>
/// A region's hourly job: issues the forecast, then raises its events, queues missed hours and a review, and compacts. Every step
/// can run again.
/// </summary>
internal sealed class HourlyJob(
    RegionStore regions,
    ForecastIssuer issuer,
    ForecastStore forecasts,
    ExtentStore extents,
    HistoryStore history,
    ForecastEvents events,
    JobQueues queues,
    TimeProvider clock)
{
    /// <summary>Missed hours are issued this far back.</summary>
    private const int CatchUpHours = 7 * Hour.PerDay;

    /// <summary>A month with this many segments is merged at once, rather than slow every forecast until the night.</summary>
    private const int MaxSegmentsPerMonth = 24;

    /// <summary>
    /// The earliest time for which a missed hour may be forecast. Compaction must keep values that were corrected after it.
    /// </summary>
    public static DateTimeOffset OldestRebuilt(DateTimeOffset now) => now.AddHours(-CatchUpHours - Hour.PerDay);

    public async Task RunAsync(RegionJob job, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(job.Region, cancellation);
        var origin = job.Hour!.Value;

        if (!region.HasFarms || region.IsDeleted)
        {
            return;
        }

        var issued = await forecasts.FindAsync(region.Id, origin, cancellation)
            ?? await issuer.IssueAsync(region.Id, origin, issue: 1, request: null, cancellation);
        var extent = await extents.WidenAsync(
            region.Id, Extent.None with { Origins = new Period(origin, origin + 1) }, cancellation);
        await events.RaiseAsync(region.Id, issued, cancellation);

        if (origin >= IssueSchedule.OriginAt(clock.GetUtcNow()))
        {
            await QueueMissedAsync(region.Id, extent.Origins.From, origin, cancellation);
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
            await history.CompactAsync(
                region, ForecastIssuer.GetWindow(origin), MaxSegmentsPerMonth, OldestRebuilt(clock.GetUtcNow()), cancellation);
        }
    }

    private async Task QueueMissedAsync(RegionId region, Hour first, Hour origin, CancellationToken cancellation)
    {
        var recent = new Period(Hour.Max(first, origin - CatchUpHours), origin);

        foreach (var missed in await forecasts.MissingAsync(region, recent, cancellation))
        {
            await queues.SendAsync(StorageNames.ForecastQueue, new RegionJob(region) { Hour = missed }, cancellation);
        }
    }
}
