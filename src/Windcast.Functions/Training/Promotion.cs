using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windcast.Functions.Api;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Jobs;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>Changes which version forecasts a region.</summary>
internal sealed class Promotion(
    RegionStore regions,
    ModelStore models,
    ExtentStore extents,
    Outbox outbox,
    JobQueues queues,
    IOptions<WindcastOptions> options,
    TimeProvider clock,
    ILogger<Promotion> logger)
{
    /// <param name="choice">The choice that this promotion answers, if not the one that the version was trained for.</param>
    public async Task<StoredRegion> PromoteAsync(
        RegionId id, ModelVersion version, CancellationToken cancellation, string? choice = null)
    {
        var now = clock.GetUtcNow();
        var region = await regions.UpdateAsync(
            id, record =>
                record.WithChampion(version.Version, now, record.Champion()) with { TrainedChoice = choice ?? version.Choice },
                cancellation);

        await AnnounceAsync(region, version, cancellation);
        await QueueFirstForecastAsync(id, cancellation);
        return region;
    }

    /// <summary>Returns to the champion before this one. Again, it goes one further back.</summary>
    /// <exception cref="ApiException">There is none.</exception>
    public async Task<(StoredRegion, ModelVersion)> RollBackAsync(StoredRegion region, CancellationToken cancellation)
    {
        var reigns = region.Record.Reigns;
        var earlier = await models.FindAsync(region.Id, reigns is [.., var last] ? last.Previous : null, cancellation)
            ?? throw ApiException.Conflict($"'{region.Id}' has no earlier model to go back to.");

        var before = reigns.LastOrDefault(reign => reign.Version == earlier.Version)?.Previous;
        var now = clock.GetUtcNow();
        var changed = await regions.UpdateAsync(
            region.Id, record => record.WithChampion(earlier.Version, now, before), cancellation);

        await AnnounceAsync(changed, earlier, cancellation);
        return (changed, earlier);
    }

    /// <summary>A new region need not wait for the timer.</summary>
    public async Task QueueFirstForecastAsync(RegionId region, CancellationToken cancellation)
    {
        if (options.Value.ForecastOnArrival && (await extents.GetAsync(region, cancellation)).Origins.IsEmpty)
        {
            await queues.SendAsync(
                StorageNames.ForecastQueue,
                new RegionJob(region) { Hour = IssueSchedule.OriginAt(clock.GetUtcNow()) },
                cancellation);
        }
    }

    private Task AnnounceAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        logger.ModelPromoted(version.Version, region.Id);

        var data = new { version.Version, version.Model, version.References, version.Reason };
        var promoted = RegionEvent.Create(
            region.Id, RegionEvent.ModelPromoted, $"models/{version.Version}", region.Record.Reigns[^1].Since, data);

        return outbox.RaiseAsync(region.Id, promoted, cancellation);
    }
}
