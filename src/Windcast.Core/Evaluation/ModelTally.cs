using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>Counts one model's forecasts against what a region measured.</summary>
internal sealed class ModelTally(string model, StepOutcomes outcomes)
{
    /// <summary>The first steps whose errors are given one by one.</summary>
    private const int ListedHours = 2;

    /// <summary>For each series, one tally for each position of a step in its hour.</summary>
    private readonly Dictionary<SeriesId, (SeriesTally Tally, HourlySeries Outcome)[]> bySeries = [];

    private readonly List<(Hour Origin, ErrorSums Errors)> byOrigin = [];

    public string Model => model;

    /// <summary>The total's NMAE at each origin; NaN where nothing was measured.</summary>
    public IEnumerable<double> Losses => byOrigin.Select(origin => origin.Errors.Nmae());

    /// <param name="isScored">For each hour ahead; null to score them all.</param>
    public void Add(Forecast forecast, Yardsticks yardsticks, bool[]? isScored = null)
    {
        foreach (var series in forecast.Series)
        {
            if (!bySeries.TryGetValue(series.Series, out var positions))
            {
                var horizon = series.PowerMw.Length / outcomes.StepsPerHour;

                positions =
                [
                    .. Enumerable.Range(0, outcomes.StepsPerHour)
                        .Select(position =>
                            (SeriesTally.Empty(horizon, forecast.Levels), outcomes.Measured(series.Series, position))),
                ];
                bySeries[series.Series] = positions;
            }

            var isTotal = series.Series == SeriesId.Total;
            var own = isTotal ? outcomes.Adjust(yardsticks, forecast.Origin) : Yardsticks.None;
            var errors = default(ErrorSums);

            foreach (var (position, (tally, outcome)) in positions.Index())
            {
                errors += tally.Add(
                    forecast.Origin, outcomes.Slice(series, position), Masked(outcome, forecast.Origin, isScored), own);
            }

            if (isTotal)
            {
                byOrigin.Add((forecast.Origin, errors));
            }
        }
    }

    public ModelScores Scores()
    {
        var total = Pooled(SeriesId.Total);
        var series = bySeries.Keys.Where(one => one != SeriesId.Total).Select(one => GetScores(one, Pooled(one))).ToList();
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
            [.. days])
        {
            Steps = outcomes.StepsPerHour == 1 ? [] : [.. FirstSteps()],
        };
    }

    private static HourlySeries Masked(HourlySeries outcome, Hour origin, bool[]? isScored) => isScored is null
        ? outcome
        : new HourlySeries(
            origin + 1, [.. isScored.Select((counts, index) => counts ? outcome[origin + index + 1] : double.NaN)]);

    private static SeriesScores GetScores(SeriesId series, SeriesTally tally)
    {
        var overall = tally.Overall();
        return new SeriesScores(
            series.Name, series.Kind, overall.Nmae, overall.Nrmse, tally.Quantiles.Scores()?.Pinball ?? double.NaN);
    }

    private SeriesTally Pooled(SeriesId series) =>
        bySeries[series].Select(one => one.Tally).Aggregate((sum, next) => sum.Plus(next));

    private IEnumerable<StepScores> FirstSteps() =>
        from hour in Enumerable.Range(0, Math.Min(ListedHours, bySeries[SeriesId.Total][0].Tally.ByHorizon.Length))
        from position in Enumerable.Range(0, outcomes.StepsPerHour)
        let scores = bySeries[SeriesId.Total][position].Tally.ByHorizon[hour].Scores(hour + 1)
        select new StepScores(
            (hour * Forecast.MinutesPerHour) + ((position + 1) * outcomes.StepMinutes), scores.Nmae, scores.Nrmse,
            scores.PersistenceNmae);
}
