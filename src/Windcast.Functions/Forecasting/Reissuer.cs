using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>Issues the current hour again, under the next number. Earlier issues are kept.</summary>
internal sealed class Reissuer(
    RegionStore regions,
    ForecastIssuer issuer,
    ForecastStore forecasts,
    ExtentStore extents,
    ForecastEvents events,
    JobQueues queues,
    TimeProvider clock)
{
    /// <summary>A job waits about this many seconds for files that are being read again, and then uses what there is.</summary>
    private const int MaxPostponements = 300;

    /// <summary>The clocks of two instances can differ by this much.</summary>
    private static readonly TimeSpan MaxClockSkew = TimeSpan.FromSeconds(1);

    /// <summary>Runs a job that <see cref="Reissues"/> queued.</summary>
    public async Task RunAsync(RegionJob job, ReissueRequest request, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(job.Region, cancellation);

        if (region.IsDeleted || !region.HasFarms)
        {
            return;
        }

        if (!region.Record.IsSettled && job.Postponements < MaxPostponements)
        {
            var postponed = job with { Postponements = job.Postponements + 1 };
            await queues.SendAsync(StorageNames.ForecastQueue, postponed, cancellation, TimeSpan.FromSeconds(1));
            return;
        }

        await ReissueAsync(region.Id, request, job.StoredBy, cancellation);
    }

    /// <summary>Returns an issue that answers the request.</summary>
    /// <param name="storedBy">
    /// When the change had been stored. An issue whose data was read after that answers the request too, so that a burst of
    /// changes gives few issues. Null always gives a new issue.
    /// </param>
    public async Task<IssuedForecast> ReissueAsync(
        RegionId region, ReissueRequest request, DateTimeOffset? storedBy, CancellationToken cancellation)
    {
        var origin = IssueSchedule.OriginAt(clock.GetUtcNow());
        var newest = await forecasts.FindAsync(region, origin, cancellation);

        // Whoever loses the race for a number looks again, so that the newest issue is never made from older data.
        while (true)
        {
            if (newest is not null)
            {
                await extents.WidenAsync(region, Extent.None with { Origins = new Period(origin, origin + 1) }, cancellation);
                await events.RaiseAsync(region, newest, cancellation);

                var issues = await forecasts.WithEarlierIssuesAsync(region, [newest], cancellation);

                if (newest.ReadAt > storedBy + MaxClockSkew || issues.Exists(issue => issue.Reissue == request))
                {
                    return newest;
                }
            }

            newest = await issuer.IssueAsync(region, origin, (newest?.Issue ?? 0) + 1, request, cancellation);
        }
    }
}
