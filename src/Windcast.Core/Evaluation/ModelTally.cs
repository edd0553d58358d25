using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>Counts one model's forecasts against what a region measured.</summary>
internal sealed class ModelTally(string model, Region region)
{
    private readonly Dictionary<SeriesId, (SeriesTally Tally, HourlySeries Outcome)> bySeries = [];
    private readonly List<(Hour Origin, ErrorSums Errors)> byOrigin = [];

    public string Model => model;

    /// <summary>The total's NMAE at each origin; NaN where nothing was measured.</summary>
    public IEnumerable<double> Losses => byOrigin.Select(origin => origin.Errors.Nmae());

    public void Add(Forecast forecast, Yardsticks yardsticks)
    {
        foreach (var series in forecast.Series)
        {
            if (!bySeries.TryGetValue(series.Series, out var entry))
            {
                entry = (SeriesTally.Empty(series.PowerMw.Length, forecast.Levels), region.Measured(series.Series));
                bySeries[series.Series] = entry;
            }

            var isTotal = series.Series == SeriesId.Total;
            var errors = entry.Tally.Add(forecast.Origin, series, entry.Outcome, isTotal ? yardsticks : Yardsticks.None);

            if (isTotal)
            {
                byOrigin.Add((forecast.Origin, errors));
            }
        }
    }

    public ModelScores Scores()
    {
        var total = bySeries[SeriesId.Total].Tally;
        var series = bySeries
            .Where(pair => pair.Key != SeriesId.Total)
            .Select(pair => ScoresOf(pair.Key, pair.Value.Tally))
            .ToList();
        var farmLosses = series
            .Where(scores => scores.Kind == SeriesKind.Farm)
            .Select(scores => scores.Pinball)
            .Where(double.IsFinite);

        var days = byOrigin
            .GroupBy(origin => origin.Origin - origin.Origin.OfDay, origin => origin.Errors)
            .Select(day => new DayScore(day.Key, day.Aggregate((left, right) => left + right).Nmae()));

        return new ModelScores(
            model,
            total.Overall(),
            total.Horizons(),
            total.Quantiles.Scores(),
            farmLosses.DefaultIfEmpty(double.NaN).Average(),
            series,
            [.. days]);
    }

    private static SeriesScores ScoresOf(SeriesId series, SeriesTally tally)
    {
        var overall = tally.Overall();
        return new SeriesScores(
            series.Name, series.Kind, overall.Nmae, overall.Nrmse, tally.Quantiles.Scores()?.Pinball ?? double.NaN);
    }
}
