using System.Globalization;
using Microsoft.DurableTask.Client;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Feeds;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>Starts trainings. A version's name comes from its day and its cause, so asking twice starts one.</summary>
internal sealed class TrainingStarter(
    ModelStore models, ExtentStore extents, UnreadDrops unread, FeedStore feeds, TimeProvider clock)
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    /// <summary>How long a request waits for files that were dropped just before it.</summary>
    private static readonly TimeSpan RequestPatience = TimeSpan.FromMinutes(1);

    /// <summary>A training that has not ended by then is taken as lost.</summary>
    private static readonly TimeSpan LongestTraining = TimeSpan.FromHours(6);

    /// <summary>The version that is training, whether started now or before; null if none is due.</summary>
    public async Task<ModelVersion?> StartIfDueAsync(
        StoredRegion region, DurableTaskClient client, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var extent = await extents.GetAsync(region.Id, cancellation);
        var versions = await models.ListAsync(region.Id, cancellation);

        bool IsRunning(ModelVersion one) =>
            one.Status == VersionStatus.Training && one.Choice == region.Choice && now - one.CreatedAt < LongestTraining;

        if (versions.Find(IsRunning) is { } running)
        {
            return await LaunchAsync(region.Id, running, client, cancellation);
        }

        var backfilledAt = (await feeds.ListStatusesAsync(region, cancellation)).Values.Max(feed => feed.BackfilledAt);
        var hasMoreHistory = versions.Count > 0 && versions.TrueForAll(version => version.CreatedAt < backfilledAt);
        var reason = extent.Measured.Length < TrainingNeeds.MinHistoryHours
            ? null
            : DueReason(region, extent, versions, now) ?? (hasMoreHistory ? TrainingReason.Weather : null);
        var started = reason is null ? null : await StartAsync(region, reason.Value, client, cancellation);

        return started is { Status: VersionStatus.Training } ? started : null;
    }

    /// <exception cref="DataException">The region has no measurements.</exception>
    private async Task<ModelVersion> StartAsync(
        StoredRegion region, TrainingReason reason, DurableTaskClient client, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var extent = await extents.GetAsync(region.Id, cancellation);

        if (extent.Measured.IsEmpty)
        {
            throw new DataException($"'{region.Id}' has no measurements to train on. Drop them under power/.");
        }

        // The name changes when older history is added, so a training that failed for lack of it is tried again.
        var cause = reason == TrainingReason.Request
            ? $"{Guid.NewGuid()}"
            : $"{reason} {extent.Measured.From} {extent.Runs.From}";

        // A choice can come back on the same day, after a rollback or a withdrawal, and must then be trained again.
        if (reason is TrainingReason.Choice or TrainingReason.Correction)
        {
            cause += $" {region.Record.ChampionPeriods[^1].Since.UtcTicks}";
        }

        var inputs = TrainingNeeds.FindInputs(region, extent);

        if (reason == TrainingReason.Inputs)
        {
            cause += $" {region.Record.ChampionPeriods[^1].Since.UtcTicks} {string.Join(' ', inputs)}";
        }

        var name = $"{now.ToString("yyyyMMdd", CultureInfo.InvariantCulture)}-{Keys.Digest(region.Choice, cause)[..8]}";

        var version = new ModelVersion(
            name, reason, region.Model, region.References, region.Choice, now, Hour.Min(Hour.Floor(now), extent.Measured.To - 1))
        {
            Weather = region.Weather,
            HadWeather = TrainingNeeds.HasWeather(extent),
            HorizonHours = region.HorizonHours,
            Inputs = inputs,
        };

        return await LaunchAsync(region.Id, await models.AddAsync(region.Id, version, cancellation), client, cancellation);
    }

    /// <summary>Returns the training for the region's choice if that has no model yet, and otherwise starts a new one.</summary>
    /// <exception cref="DataException">The region has no measurements.</exception>
    public async Task<ModelVersion> StartOnRequestAsync(RegionId id, DurableTaskClient client, CancellationToken cancellation)
    {
        var region = await unread.WaitAsync(id, clock.GetUtcNow(), cancellation, RequestPatience);
        var chosen = ChoiceReason(region) is { } reason ? await StartAsync(region, reason, client, cancellation) : null;

        return chosen is { Status: not VersionStatus.Failed }
            ? chosen
            : await StartAsync(region, TrainingReason.Request, client, cancellation);
    }

    /// <summary>Why the region's choice of model and references is still to be trained; null if it has been.</summary>
    private static TrainingReason? ChoiceReason(StoredRegion region) =>
        region.Record.Champion() is null
            ? TrainingReason.First
            : region.Record.TrainedChoice == region.Choice ? null
        : region.Record.CorrectedAt > region.Record.ChampionPeriods[^1].Since ? TrainingReason.Correction
        : TrainingReason.Choice;

    private static TrainingReason? DueReason(StoredRegion region, Extent extent, List<ModelVersion> versions, DateTimeOffset now)
    {
        var newest = versions.Find(version => version.Status is VersionStatus.Promoted or VersionStatus.Rejected);

        return ChoiceReason(region) ?? newest switch
        {
            { HadWeather: false } when TrainingNeeds.HasWeather(extent) => TrainingReason.Weather,
            not null when !newest.Inputs.SequenceEqual(TrainingNeeds.FindInputs(region, extent)) => TrainingReason.Inputs,
            not null when now - newest.CreatedAt < Week => null,
            _ => TrainingReason.Weekly,
        };
    }

    private static async Task<ModelVersion> LaunchAsync(
        RegionId region, ModelVersion version, DurableTaskClient client, CancellationToken cancellation)
    {
        var job = new TrainingJob(region, version.Version);
        await client.StartOnceAsync(nameof(TrainingOrchestrator.TrainModel), job.InstanceId(), job, cancellation);

        return version;
    }
}
