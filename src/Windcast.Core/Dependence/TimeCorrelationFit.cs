using Windcast.Core.Numerics;

namespace Windcast.Core.Dependence;

/// <summary>Fits a <see cref="TimeCorrelation"/> to the variogram of past errors.</summary>
internal static class TimeCorrelationFit
{
    private const int MinPairs = 200;
    private const int FirstSteps = 3;
    private const double MaxRoughnessSpread = 1.5;

    /// <summary>Roughness is compared between neighbouring stretches of this many hours.</summary>
    private const int StretchHours = 8;

    private static readonly int[] Lags = [1, 2, 3, 4, 6, 9, 12, 18, 24];

    /// <summary>Null with too few errors.</summary>
    /// <param name="paths">For each past forecast, the normal score of each hour's error; NaN in gaps.</param>
    public static TimeCorrelation? Fit(IReadOnlyList<double[]> paths)
    {
        var variogram = Lags.Select(lag => (Lag: lag, Value: Semivariance(paths, lag, 0, int.MaxValue)))
            .Where(point => point.Value > 0)
            .ToList();

        if (variogram is not [(1, var usualStep), _, _, ..])
        {
            return null;
        }

        // Errors are relative, so that the short lags, which decide the ramps, count as much as the long ones.
        double Loss(TimeCorrelation candidate) =>
            variogram.Sum(point => Math.Pow(Math.Log((1 - candidate.Correlation(point.Lag)) / point.Value), 2));

        var best = Minimise(TimeCorrelation.Usual with { RoughnessSpread = MeasureRoughnessSpread(paths) }, Loss);

        double StepLength(int step) => Semivariance(paths, 1, step, step + 1) is var own and > 0
            ? Math.Round(Math.Clamp(Math.Pow(own / usualStep, 1 / best.Smoothness), 0.5, 5), 3)
            : 1;

        return best with { FirstSteps = [.. Enumerable.Range(0, FirstSteps).Select(StepLength)] };
    }

    /// <summary>One less the correlation, over the pairs that start in a range of hours. NaN with too few pairs.</summary>
    private static double Semivariance(IReadOnlyList<double[]> paths, int lag, int from, int to)
    {
        double differences = 0, squares = 0, sum = 0, count = 0;

        foreach (var path in paths)
        {
            for (var hour = from; hour < Math.Min(to, path.Length - lag); hour++)
            {
                var (first, second) = (path[hour], path[hour + lag]);

                if (double.IsFinite(first + second))
                {
                    differences += (first - second) * (first - second);
                    squares += (first * first) + (second * second);
                    sum += first + second;
                    count++;
                }
            }
        }

        var variation = squares - (sum * sum / (2 * count));
        return count >= MinPairs && variation > 1e-9 ? differences / variation : double.NaN;
    }

    /// <summary>Chance does not make neighbouring stretches equally rough, so their covariance is the true variance.</summary>
    private static double MeasureRoughnessSpread(IReadOnlyList<double[]> paths)
    {
        const double Floor = 0.01;

        static double Roughness(double[] path, int from) =>
            Math.Log(Floor + Enumerable.Range(from, StretchHours).Average(hour => Math.Pow(path[hour + 1] - path[hour], 2)));

        var pairs = paths
            .SelectMany(path => Enumerable.Range(0, Math.Max(0, ((path.Length - 1) / StretchHours) - 1))
                .Select(index => (First: Roughness(path, index * StretchHours), Next: Roughness(path, (index + 1) * StretchHours))))
            .Where(pair => double.IsFinite(pair.First + pair.Next))
            .ToList();

        if (pairs.Count < MinPairs)
        {
            return TimeCorrelation.Usual.RoughnessSpread;
        }

        var mean = KnownValues.Mean(pairs.Select(pair => (pair.First + pair.Next) / 2));
        var covariance = pairs.Average(pair => (pair.First - mean) * (pair.Next - mean));

        return Math.Round(Math.Min(MaxRoughnessSpread, Math.Sqrt(Math.Max(0, covariance))), 3);
    }

    /// <summary>A compass search, which keeps each parameter within its bounds.</summary>
    private static TimeCorrelation Minimise(TimeCorrelation best, Func<TimeCorrelation, double> loss)
    {
        for (var step = 0.2; step > 0.004;)
        {
            var next = Neighbours(best, step).Concat(Neighbours(best, -step)).MinBy(loss)!;
            (best, step) = loss(next) < loss(best) ? (next, step) : (best, step / 2);
        }

        return best;
    }

    private static TimeCorrelation[] Neighbours(TimeCorrelation centre, double step) =>
    [
        centre with { LastingShare = Math.Round(Math.Clamp(centre.LastingShare + step, 0, 0.9), 3) },
        centre with { RangeHours = Math.Round(Math.Clamp(centre.RangeHours * Math.Exp(2 * step), 0.2, 100), 3) },
        centre with { Smoothness = Math.Round(Math.Clamp(centre.Smoothness + step, 0.4, 1.9), 3) },
    ];
}
