using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Scoring;

/// <summary>
/// Scores issued forecasts against what was measured. Recent days are scored again each night, as their measurements come in.
/// Older days are scored again after a withdrawal or a mark of bad data.
/// </summary>
internal sealed class NightlyScoring(
    RegionStore regions, ExtentStore extents, ForecastStore forecasts, HistoryStore history, ScoreStore scores, Outbox outbox)
{
    /// <summary>An origin's first issue is scored, so that a later correction cannot flatter the accuracy.</summary>
    public const int ScoredIssue = 1;

    /// <summary>How much further back than the horizon and the total's delay to score, for late data and missed nights.</summary>
    private const int SpareHours = 7 * Hour.PerDay;

    private const int HoursAtOnce = 60 * Hour.PerDay;

    public async Task RunAsync(StoredRegion region, Hour now, CancellationToken cancellation)
    {
        var horizon = Math.Max(Forecast.DefaultHorizon, region.HorizonHours);
        var first = now - horizon - region.Definition.Settings.TotalDelayHours - SpareHours;
        var recent = new Period(first - first.OfDay, now + 1);

        await ScoreAsync(region, recent, cancellation);

        if (region.Record is { RescoreFrom: { } corrected, IsSettled: true })
        {
            var origins = (await extents.GetAsync(region.Id, cancellation)).Origins;
            var from = origins.IsEmpty ? recent.From : Hour.Max(origins.From, corrected - Forecast.MaxHorizon);

            foreach (var start in new Period(from - from.OfDay, recent.From).Hours(HoursAtOnce))
            {
                await ScoreAsync(region, new Period(start, Hour.Min(start + HoursAtOnce, recent.From)), cancellation);
            }

            // A correction that came meanwhile is left for the next night.
            await regions.UpdateAsync(
                region.Id,
                record => record.RescoreRequests == region.Record.RescoreRequests ? record with { RescoreFrom = null } : record,
                cancellation);
        }

        await WatchForDriftAsync(region.Id, recent, cancellation);
    }

    /// <param name="period">Of origins. It starts at a midnight, and ends at one or now.</param>
    private async Task ScoreAsync(StoredRegion region, Period period, CancellationToken cancellation)
    {
        var needed = new Period(period.From - (int)Rival.MaxAge.TotalHours, period.To + Forecast.MaxHorizon);
        var loaded = await history.LoadPowerAndRivalsAsync(region, needed, cancellation);
        var total = loaded.Measured(SeriesId.Total);
        var newest = await forecasts.ListAsync(region.Id, period, cancellation).ToListAsync(cancellation);
        var issued = (await forecasts.WithEarlierIssuesAsync(region.Id, newest, cancellation))
            .Where(one => one.Issue == ScoredIssue)
            .Select(one => one.Forecast);

        foreach (var day in issued.GroupBy(forecast => forecast.Origin - forecast.Origin.OfDay))
        {
            var tally = SeriesTally.Empty(day.Max(forecast => forecast.Total.PowerMw.Length), Forecast.UsualLevels);

            foreach (var forecast in day)
            {
                tally.Add(forecast.Origin, forecast.Total, total, Yardsticks.None with { Persistence = total[forecast.Origin] });
            }

            if (tally.Overall().Count > 0)
            {
                var rivals = loaded.Rivals.Select(rival => RivalTally.Count(rival, region.Definition, day, total));
                var replayed = newest.Count(one => one.Replayed && day.Contains(one.Forecast));

                await scores.PutAsync(
                    region.Id, new ScoredDay(day.Key, tally) { Rivals = [.. rivals], Replayed = replayed }, cancellation);
            }
            else if (region.Record is { RescoreFrom: not null, IsSettled: true })
            {
                await scores.DeleteAsync(region.Id, day.Key, cancellation);
            }
        }
    }

    /// <summary>The event is stamped with the week's Monday, so it is raised once a week while the drift lasts.</summary>
    private async Task WatchForDriftAsync(RegionId region, Period rescored, CancellationToken cancellation)
    {
        var days = await scores.ListAsync(
            region, rescored with { From = rescored.From - (DriftRule.DaysCompared * Hour.PerDay) }, cancellation);

        if (DriftRule.Find([.. days.Select(day => day.Tally)]) is { } drift)
        {
            var now = rescored.To - 1;
            var monday = now - now.OfDay - (((int)now.Time.DayOfWeek + 6) % 7 * Hour.PerDay);

            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, RegionEvent.Drift, "scores", monday.Time, drift), cancellation);
        }
    }
}
