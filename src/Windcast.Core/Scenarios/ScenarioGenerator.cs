using Windcast.Core.Dependence;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Scenarios;

/// <summary>
/// Draws scenarios from a forecast alone. Each hour's values are its quantiles at evenly spaced levels, and a mixture of Gaussian
/// copulas decides which scenario gets which (Pinson and others, 2009, with the reordering of Schefzik and others, 2013).
/// </summary>
internal static class ScenarioGenerator
{
    public const int DefaultCount = 100;
    public const int MaxCount = 10_000;
    public const int DefaultSeed = 1;

    /// <summary>Series times hours times scenarios.</summary>
    private const long MaxValues = 20_000_000;

    /// <summary>The levels to forecast so that scenarios can be drawn, and match the wanted quantiles too.</summary>
    public static IReadOnlyList<double> AddNeededLevels(IEnumerable<double> wanted) => [.. wanted.Union(Forecast.UsualLevels)];

    /// <summary>The total's paths, which are the same as those that <see cref="Draw"/> gives.</summary>
    public static SeriesScenarios DrawTotal(Forecast forecast, int count = DefaultCount, int seed = DefaultSeed) =>
        Draw(forecast with { Series = [forecast.Total] }, count, seed).Total;

    /// <summary>The same forecast, count and seed always give the same paths.</summary>
    /// <param name="forecast">An hourly one with at least the usual levels, as every stored forecast is.</param>
    /// <exception cref="UsageException">The count is out of range, or too large for so many series.</exception>
    public static ScenarioSet Draw(Forecast forecast, int count = DefaultCount, int seed = DefaultSeed)
    {
        Check(forecast, count);

        var hours = forecast.Total.PowerMw.Length;
        var noise =
            new CorrelatedNoise(hours, count, new Random(unchecked((seed * 1_000_003) + (forecast.Origin - new Hour(0)))));
        var scores = DrawScores(forecast, noise);
        var marginals = new Marginals(forecast.Levels, count);
        var paths = forecast.Series.ToDictionary(
            series => series.Series, _ => Enumerable.Range(0, count).Select(_ => new double[hours]).ToArray());
        var partsOf = forecast.Series.Skip(1).ToLookup(
            part => part.Subregion is { } name && paths.ContainsKey(SeriesId.OfSubregion(name))
                ? SeriesId.OfSubregion(name)
                : SeriesId.Total);

        void Fill(SeriesForecast whole, int hour, double[] valuesMw)
        {
            foreach (var (scenario, path) in paths[whole.Series].Index())
            {
                path[hour] = valuesMw[scenario];
            }

            SeriesForecast[] parts = [.. partsOf[whole.Series].Where(part => IsPlaced(part, forecast))];
            var matched = parts.Length == 0 ? [] : new PartMatching(whole, parts, hour).Match(
                valuesMw,
                Array.ConvertAll(parts, part => marginals.ListValues(part, hour)),
                Array.ConvertAll(parts, part => scores[part.Series][hour]));

            foreach (var (part, own) in parts.Zip(matched))
            {
                Fill(part, hour, own);
            }
        }

        foreach (var series in forecast.Series.Where(series => !IsPlaced(series, forecast)))
        {
            for (var hour = 0; hour < hours; hour++)
            {
                Fill(series, hour, Marginals.Arrange(marginals.ListValues(series, hour), scores[series.Series][hour]));
            }
        }

        return new ScenarioSet(
            forecast.Origin, [.. forecast.Series.Select(series => new SeriesScenarios(series.Series, paths[series.Series]))]);
    }

    /// <summary>
    /// Whether it is known what the series is a part of. A forecast that was stored without bounds does not name its farms'
    /// sub-regions either, so those farms are only correlated with the total.
    /// </summary>
    private static bool IsPlaced(SeriesForecast series, Forecast forecast) => series.Series.Kind switch
    {
        SeriesKind.Total => false,
        SeriesKind.Farm => series.MaxMw is not null || forecast.Series.All(one => one.Series.Kind != SeriesKind.Subregion),
        _ => true,
    };

    private static void Check(Forecast forecast, int count)
    {
        if (count is < 1 or > MaxCount)
        {
            throw new UsageException($"The number of scenarios must be from 1 to {MaxCount}, not {count}.");
        }

        if (forecast.StepMinutes != Forecast.MinutesPerHour || forecast.Levels.Count < 2)
        {
            throw new ArgumentException("Scenarios need an hourly forecast with quantiles.", nameof(forecast));
        }

        if (MaxValues / forecast.Series.Sum(series => series.PowerMw.Length) is var max && count > max)
        {
            throw new UsageException($"A forecast of {forecast.Series.Count} series allows up to {max} scenarios, not {count}.");
        }
    }

    /// <summary>For each series, by hour and then by scenario.</summary>
    private static Dictionary<SeriesId, double[][]> DrawScores(Forecast forecast, CorrelatedNoise noise)
    {
        static ErrorDependence Dependence(SeriesForecast series) =>
            series.Dependence ?? ErrorDependence.Assumed(series.Series.Kind);

        List<double[][]> factors = [noise.Draw(Dependence(forecast.Total).Time)];
        var scores = new Dictionary<SeriesId, double[][]> { [SeriesId.Total] = factors[0] };

        foreach (var part in forecast.Series.Skip(1))
        {
            var (time, loadings) = Dependence(part);

            while (factors.Count < loadings.Count)
            {
                factors.Add(noise.Draw(time));
            }

            var ownLoading = Math.Sqrt(Math.Max(0, 1 - loadings.Sum(loading => loading * loading)));
            var own = noise.Draw(time);

            foreach (var (hour, values) in own.Index())
            {
                for (var scenario = 0; scenario < values.Length; scenario++)
                {
                    values[scenario] *= ownLoading;

                    for (var factor = 0; factor < loadings.Count; factor++)
                    {
                        values[scenario] += loadings[factor] * factors[factor][hour][scenario];
                    }
                }
            }

            scores[part.Series] = own;
        }

        return scores;
    }
}
