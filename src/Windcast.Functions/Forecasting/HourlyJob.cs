using Microsoft.Extensions.Logging;
using Windcast.Core.Time;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>A region's hour: the forecast first, then whatever follows from it. Every step can run again.</summary>
internal sealed class HourlyJob(
    RegionStore regions,
    ForecastIssuer issuer,
    ForecastStore forecasts,
    ExtentStore extents,
    HistoryStore history,
    Outbox outbox,
    JobQueues queues,
    TimeProvider clock,
    ILogger<HourlyJob> logger)
{
    /// <summary>Missed hours are issued this far back.</summary>
    private const int CatchUpHours = 7 * Hour.PerDay;

    /// <summary>A month with this many segments is merged at once, rather than slow every forecast until the night.</summary>
    private const int CrowdedMonth = 24;

    /// <summary>History must still be able to tell what was known at any time after this.</summary>
    public static DateTimeOffset OldestRebuilt(DateTimeOffset now) => now.AddHours(-CatchUpHours - Hour.PerDay);

    public async Task RunAsync(RegionJob job, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(job.Region, cancellation);
        var origin = job.Hour!.Value;

        if (!region.HasFarms)
        {
            return;
        }

        var extent = await extents.GetAsync(region.Id, cancellation);
        var issued = await forecasts.FindAsync(region.Id, origin, cancellation) ?? await issuer.IssueAsync(region, origin, cancellation);

        await AnnounceAsync(region.Id, issued, cancellation);
        await extents.WidenAsync(region.Id, Extent.None with { Origins = new Period(origin, origin + 1) }, cancellation);

        if (origin >= IssueSchedule.OriginAt(clock.GetUtcNow()))
        {
            await QueueMissedAsync(region.Id, extent.Origins.IsEmpty ? origin : extent.Origins.From, origin, cancellation);
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
            await history.CompactAsync(region, ForecastIssuer.WindowOf(origin), CrowdedMonth, OldestRebuilt(clock.GetUtcNow()), cancellation);
        }
    }

    private async Task AnnounceAsync(RegionId region, IssuedForecast issued, CancellationToken cancellation)
    {
        var forecast = issued.Forecast;
        var data = new { forecast.Origin, forecast.Model, issued.ModelVersion, issued.Late, forecast.Basis.Fallbacks, forecast.Total.PowerMw };

        await outbox.RaiseAsync(region, RegionEvent.Of(region, RegionEvent.ForecastIssued, $"forecasts/{forecast.Origin}", issued.IssuedAt, data), cancellation);

        if (issued.OverdueRun is var (run, due))
        {
            logger.RunLate(region, run);
            await outbox.RaiseAsync(region, RegionEvent.Of(region, RegionEvent.RunLate, $"runs/{run}", due.Time, new { run, due }), cancellation);
        }
    }

    private async Task QueueMissedAsync(RegionId region, Hour first, Hour origin, CancellationToken cancellation)
    {
        foreach (var missed in await forecasts.MissingAsync(region, new Period(Hour.Max(first, origin - CatchUpHours), origin), cancellation))
        {
            await queues.SendAsync(StorageNames.ForecastQueue, new RegionJob(region) { Hour = missed }, cancellation);
        }
    }
}
