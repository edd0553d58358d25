using Windcast.Core.Forecasting;
using Windcast.Core.Numerics;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Scenarios;

/// <summary>Turns a series' quantiles into equally likely values for each hour.</summary>
internal sealed class Marginals(IReadOnlyList<double> levels, int count)
{
    /// <summary>A tail goes on at its slope over about this range of normal scores.</summary>
    private const double TailWidth = 0.9;

    private readonly double[] known = [.. levels.Select(level => QuantileLevel.FromProbability(level).Score)];

    private readonly double[] wanted =
        [.. Enumerable.Range(0, count).Select(rank => QuantileLevel.FromProbability((rank + 0.5) / count).Score)];

    /// <summary>The most that a series can give in an hour, under its notices, limits and stops.</summary>
    public static double GetMaxMw(SeriesForecast series, int hour) =>
        Math.Max(series.QuantilesMw[^1][hour], (series.MaxMw ?? series.AvailableMw ?? series.CapacityMw)[hour]);

    /// <summary>Gives the lowest value to the scenario with the lowest key, and so on.</summary>
    /// <param name="sorted">Lowest first.</param>
    public static double[] Arrange(double[] sorted, double[] keys)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        var arranged = new double[keys.Length];

        Array.Sort((double[])keys.Clone(), order);

        for (var rank = 0; rank < order.Length; rank++)
        {
            arranged[order[rank]] = sorted[rank];
        }

        return arranged;
    }

    /// <summary>
    /// The quantiles at evenly spaced levels, lowest first. Between and beyond the forecast's own, the power's
    /// <see cref="ArcsineTransform"/> is linear in the normal score.
    /// </summary>
    public double[] ListValues(SeriesForecast series, int hour)
    {
        var (capacityMw, maxMw) = (series.CapacityMw[hour], GetMaxMw(series, hour));
        var values = new double[count];

        if (capacityMw <= 0)
        {
            return values;
        }

        var angles = Array.ConvertAll(series.QuantilesMw, quantile => ArcsineTransform.ToAngle(quantile[hour] / capacityMw));
        var last = known.Length - 1;
        var lowTail = Math.Clamp(known.Count(score => score < known[0] + TailWidth), 1, last);
        var highTail = Math.Clamp(known.Count(score => score <= known[last] - TailWidth) - 1, 0, last - 1);
        var above = 0;

        for (var rank = 0; rank < count; rank++)
        {
            while (above <= last && known[above] < wanted[rank])
            {
                above++;
            }

            var (from, to) = above == 0 ? (0, lowTail) : above > last ? (highTail, last) : (above - 1, above);
            var angle = double.Lerp(angles[from], angles[to], (wanted[rank] - known[from]) / (known[to] - known[from]));
            var isFlat = angles[from] == angles[to];

            values[rank] =
                isFlat ? series.QuantilesMw[from][hour] : Math.Min(maxMw, capacityMw * ArcsineTransform.ToShare(angle));
        }

        return values;
    }
}
