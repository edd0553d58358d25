using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Options;
using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Nightly;

/// <summary>
/// Compacts a region's history, and deletes what has outlived its retention. Uploads, history and scores are kept for ever.
/// </summary>
internal sealed class Retention(
    RegionStore regions,
    HistoryStore history,
    ForecastStore forecasts,
    ModelStore models,
    SelectionStore selections,
    SearchStore searches,
    Outbox outbox,
    IOptions<WindcastOptions> options,
    TimeProvider clock)
{
    public async Task RunAsync(StoredRegion region, DurableTaskClient client, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var oldest = Hour.Floor(now.AddDays(-options.Value.ForecastRetentionDays));

        await IndependentSteps.RunAsync(
            [
                () => history.CompactAsync(region, null, minSegments: 2, HourlyJob.OldestRebuilt(now), cancellation),
                () => DeleteOutdatedHistoryAsync(region, cancellation),
                () => forecasts.DeleteBeforeAsync(region.Id, oldest - oldest.OfDay, cancellation),
                () => outbox.DeleteBeforeAsync(region.Id, oldest.Time, cancellation),
                () => DeleteModelsAsync(region, now.AddDays(-options.Value.ModelRetentionDays), client, cancellation),
                () => DeleteSelectionsAsync(region.Id, now.AddDays(-options.Value.SelectionRetentionDays), client, cancellation),
            ],
            cancellation);
    }

    /// <summary>
    /// Deletes history that was read under earlier definitions. The definition is checked after the listing, so whatever a newer
    /// definition writes is either not listed or has a new ETag.
    /// </summary>
    private async Task DeleteOutdatedHistoryAsync(StoredRegion region, CancellationToken cancellation)
    {
        var outdated = await history.ListOutdatedAsync(region, cancellation);
        var current = await regions.GetAsync(region.Id, cancellation);

        if (current.Record.IsSettled && current.ReadingKey == region.ReadingKey)
        {
            await history.DeleteAsync(outdated, cancellation);
        }
    }

    private async Task DeleteModelsAsync(
        StoredRegion region, DateTimeOffset before, DurableTaskClient client, CancellationToken cancellation)
    {
        var periods = region.Record.ChampionPeriods;
        var needed = periods
            .Where(period => period.Since >= before)
            .Concat(periods.TakeLast(1))
            .SelectMany(period => new[] { period.Version, period.Previous });

        var versions = await models.ListAsync(region.Id, cancellation);

        foreach (var version in versions.Where(old => old.CreatedAt < before).ExceptBy(needed, old => old.Version))
        {
            await client.PurgeIfEndedAsync(new TrainingJob(region.Id, version.Version).InstanceId(), cancellation);
            await models.DeleteAsync(region.Id, version.Version, cancellation);
        }
    }

    private async Task DeleteSelectionsAsync(
        RegionId region, DateTimeOffset before, DurableTaskClient client, CancellationToken cancellation)
    {
        var all = await selections.ListAsync(region, cancellation);

        foreach (var selection in all.Where(selection => selection.CreatedAt < before))
        {
            await client.PurgeIfEndedAsync(new SelectionJob(region, selection.Id).InstanceId(), cancellation);
            await searches.DeleteAsync(region, selection.Id, cancellation);
            await selections.DeleteAsync(region, selection.Id, cancellation);
        }
    }
}
