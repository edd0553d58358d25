using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Jobs;

/// <summary>Has the current hour issued again, after a change that should not wait for the next one.</summary>
internal sealed class Reissues(JobQueues queues, ExtentStore extents, TimeProvider clock)
{
    /// <summary>Call this once the change is stored. A region that has never had a forecast is left to its first.</summary>
    /// <param name="changedAt">Identifies the change. Asking again with the same cause and time issues nothing more.</param>
    public async Task RequestAsync(
        RegionId region, ReissueCause cause, DateTimeOffset changedAt, CancellationToken cancellation)
    {
        if (!(await extents.GetAsync(region, cancellation)).Origins.IsEmpty)
        {
            var job = new RegionJob(region) { Reissue = new ReissueRequest(cause, changedAt), QueuedAt = clock.GetUtcNow() };
            await queues.SendAsync(StorageNames.ForecastQueue, job, cancellation);
        }
    }
}
