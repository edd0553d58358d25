using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Jobs;

/// <summary>Has the current hour issued again, after a change that should not wait for the next one.</summary>
internal sealed class Reissues(JobQueues queues, ExtentStore extents, TimeProvider clock)
{
    private static readonly TimeSpan MaxTimeToStore = TimeSpan.FromMinutes(1);

    /// <summary>Call this once the change is stored. A region that has never had a forecast is left to its first.</summary>
    /// <param name="changedAt">Identifies the change. Asking again with the same cause and time issues nothing more.</param>
    public Task RequestAsync(RegionId region, ReissueCause cause, DateTimeOffset changedAt, CancellationToken cancellation) =>
        SendAsync(region, new ReissueRequest(cause, changedAt), clock.GetUtcNow(), cancellation);

    /// <summary>For a change that was made before. It issues nothing if a forecast has taken account of the change.</summary>
    public Task RepeatAsync(RegionId region, ReissueCause cause, DateTimeOffset changedAt, CancellationToken cancellation) =>
        SendAsync(region, new ReissueRequest(cause, changedAt), changedAt + MaxTimeToStore, cancellation);

    private async Task SendAsync(RegionId region, ReissueRequest request, DateTimeOffset storedBy, CancellationToken cancellation)
    {
        if (!(await extents.GetAsync(region, cancellation)).Origins.IsEmpty)
        {
            var job = new RegionJob(region) { Reissue = request, StoredBy = storedBy };
            await queues.SendAsync(StorageNames.ForecastQueue, job, cancellation);
        }
    }
}
