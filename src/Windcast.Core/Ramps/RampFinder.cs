using MathNet.Numerics.Statistics;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;

namespace Windcast.Core.Ramps;

/// <summary>Finds the windows of time in which enough scenarios have a ramp.</summary>
internal static class RampFinder
{
    /// <summary>A window is narrowed for as long as it keeps this share of its probability times its mean size.</summary>
    private const double KeptShare = 0.9;

    /// <summary>The likely ramps of one series of a forecast, from the default scenarios.</summary>
    public static IReadOnlyList<Ramp> Find(Forecast forecast, SeriesId series, RampSettings settings)
    {
        var needed =
            forecast with { Series = [.. forecast.Series.Where(one => one.Series == SeriesId.Total || one.Series == series)] };
        return Find(RampPaths.FromScenarios(forecast, ScenarioGenerator.Draw(needed).Series[^1], settings), settings.Probability);
    }

    /// <summary>In time order. Windows of one direction share at most an end.</summary>
    public static IReadOnlyList<Ramp> Find(RampPaths paths, double minProbability) =>
    [
        .. Enum.GetValues<RampDirection>()
            .SelectMany(direction => FindBetween(paths, direction, 0, paths.Length - 1, minProbability))
            .OrderBy(ramp => ramp.From),
    ];

    /// <summary>Takes the likeliest window, and then looks on either side of it.</summary>
    private static IEnumerable<Ramp> FindBetween(
        RampPaths paths, RampDirection direction, int from, int to, double minProbability)
    {
        if (to <= from)
        {
            return [];
        }

        var width = Math.Min(paths.WindowHours, to - from);
        var (start, best) = Enumerable.Range(from, to - from - width + 1)
            .Select(index => (Start: index, Sizes: paths.ListSizes(direction, index, index + width)))
            .MaxBy(window => (window.Sizes.Count, window.Sizes.Sum()));
        var probability = (double)best.Count / paths.PowerMw.Length;

        if (probability < minProbability || best.Count == 0)
        {
            return [];
        }

        var (first, last) = Narrow(paths, direction, start, start + width, minProbability);
        var sizes = paths.ListSizes(direction, first, last);
        double Size(double level) => Math.Round(sizes.Quantile(level), 3);

        var ramp = new Ramp(
            direction,
            paths.First + first,
            paths.First + last,
            (double)sizes.Count / paths.PowerMw.Length,
            Size(0.5),
            Size(0.1),
            Size(0.9));

        return
        [
            .. FindBetween(paths, direction, from, first, minProbability),
            ramp,
            .. FindBetween(paths, direction, last, to, minProbability),
        ];
    }

    /// <summary>Drops the hours at either end that add little to the ramp's probability or size.</summary>
    private static (int First, int Last) Narrow(
        RampPaths paths, RampDirection direction, int first, int last, double minProbability)
    {
        var minSum = KeptShare * paths.ListSizes(direction, first, last).Sum();

        while (last - first > 1)
        {
            var (later, earlier) = (paths.ListSizes(direction, first + 1, last), paths.ListSizes(direction, first, last - 1));
            var startsLater = later.Sum() >= earlier.Sum();
            var kept = startsLater ? later : earlier;

            if (kept.Sum() < minSum || (double)kept.Count / paths.PowerMw.Length < minProbability)
            {
                break;
            }

            (first, last) = startsLater ? (first + 1, last) : (first, last - 1);
        }

        return (first, last);
    }
}
