using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Outcomes;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Scoring;

/// <summary>Scores a sub-region or a farm when asked. Doing so each night for every farm would cost far more.</summary>
internal sealed class PartScoring(OutcomeLoader outcomes, HistoryStore history)
{
    /// <summary>As the total's stored scores are listed: the days that start within the period, newest first.</summary>
    public async Task<List<ScoredDay>> ScoreAsync(
        StoredRegion region, SeriesId series, Period period, CancellationToken cancellation)
    {
        static Hour RoundUpToDay(Hour hour) => hour + ((Hour.PerDay - hour.OfDay) % Hour.PerDay);

        var origins = new Period(RoundUpToDay(period.From), RoundUpToDay(period.To));
        var issues = await outcomes.ListFirstIssuesAsync(region.Id, origins, cancellation);
        var loaded = await history.LoadPowerAsync(region, origins with { To = origins.To + Forecast.MaxHorizon }, cancellation);
        var measured = loaded.Measured(series);
        var days = new List<ScoredDay>();

        foreach (var day in issues.GroupBy(issued => issued.Forecast.Origin - issued.Forecast.Origin.OfDay))
        {
            var tally = SeriesTally.Empty(day.Max(issued => issued.Forecast.Total.PowerMw.Length), Forecast.UsualLevels);

            void Count(IssuedForecast issued)
            {
                var origin = issued.Forecast.Origin;

                if (issued.Forecast.Series.FirstOrDefault(one => one.Series == series) is { } own)
                {
                    tally.Add(origin, own, measured, Yardsticks.None with { Persistence = measured[origin] });
                }
            }

            await outcomes.ForEachAsync(day, series, Count, cancellation);
            days.Add(new ScoredDay(day.Key, tally) { Replayed = day.Count(issued => issued.Replayed) });
        }

        return days.FindAll(day => day.Tally.Overall().Count > 0);
    }
}
