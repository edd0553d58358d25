using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windcast.Core.Regions;
using Windcast.Functions.Api;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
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
    Reissues reissues,
    IOptions<WindcastOptions> options,
    TimeProvider clock,
    ILogger<Promotion> logger)
{
    /// <summary>Promotes a version that has just been trained for the region's choice.</summary>
    public async Task PromoteAsync(RegionId id, ModelVersion version, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var changed = await regions.UpdateAsync(
            id,
            record => record.WithChampion(version.Version, now, record.Champion()) with { TrainedChoice = version.Choice },
            cancellation);

        await AnnounceAsync(changed, version, ReissueCause.Promotion, cancellation);
    }

    /// <summary>Promotes a version that a user named. Its model and references become the region's choice.</summary>
    public async Task<StoredRegion> PromoteByHandAsync(StoredRegion region, ModelVersion version, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var changed = await regions.UpdateAsync(
            region.Id,
            record => Adopt(region with { Record = record.WithChampion(version.Version, now, record.Champion()) }, version, now),
            cancellation);

        await AnnounceAsync(changed, version, ReissueCause.Promotion, cancellation);
        return changed;
    }

    /// <summary>
    /// Returns to the champion before this one, with its model and references. Each call goes one version further back.
    /// </summary>
    /// <exception cref="ApiException">There is no earlier version.</exception>
    public async Task<(StoredRegion, ModelVersion)> RollBackAsync(StoredRegion region, CancellationToken cancellation)
    {
        var periods = region.Record.ChampionPeriods;
        var earlier = await models.FindAsync(region.Id, periods is [.., var last] ? last.Previous : null, cancellation)
            ?? throw ApiException.Conflict($"'{region.Id}' has no earlier model to go back to.");

        var before = periods.LastOrDefault(period => period.Version == earlier.Version)?.Previous;
        var now = clock.GetUtcNow();
        var changed = await regions.UpdateAsync(
            region.Id,
            record => Adopt(region with { Record = record.WithChampion(earlier.Version, now, before) }, earlier, now),
            cancellation);

        await AnnounceAsync(changed, earlier, ReissueCause.Rollback, cancellation);
        return (changed, earlier);
    }

    /// <summary>Queues a new region's first forecast, so that it need not wait for the timer.</summary>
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

    /// <summary>Makes what the version was trained with the region's choice, so that later trainings go on from it.</summary>
    private static RegionRecord Adopt(StoredRegion region, ModelVersion version, DateTimeOffset now)
    {
        var record = region.Record;
        var references = version.References.ToHashSet(Farm.IdComparer);

        if (!references.SetEquals(region.References))
        {
            var isEveryFarm = references.SetEquals(region.Definition.Farms.Select(farm => farm.Id));
            record = record with { Applied = new ReferenceChoice(now, isEveryFarm ? null : version.References) };
        }

        if (version.Model != region.Model)
        {
            record = record with { AppliedModel = new ModelChoice(now, version.Model, region.Definition.Settings.Model) };
        }

        if (version.Weather != region.Weather)
        {
            record = record with { AppliedWeather = new WeatherChoice(now, version.Weather, region.Definition.Settings.Weather) };
        }

        return record with { TrainedChoice = (region with { Record = record }).Choice };
    }

    /// <summary>Raises the event, and has the new champion forecast at once.</summary>
    private async Task AnnounceAsync(
        StoredRegion region, ModelVersion version, ReissueCause cause, CancellationToken cancellation)
    {
        logger.ModelPromoted(version.Version, region.Id);

        var since = region.Record.ChampionPeriods[^1].Since;
        var data = new
        {
            version.Version,
            version.Model,
            version.References,
            version.Reason,
            Rollback = cause == ReissueCause.Rollback,
        };
        var promoted = RegionEvent.Create(region.Id, RegionEvent.ModelPromoted, $"models/{version.Version}", since, data);

        await outbox.RaiseAsync(region.Id, promoted, cancellation);
        await reissues.RequestAsync(region.Id, cause, since, cancellation);
        await QueueFirstForecastAsync(region.Id, cancellation);
    }
}
