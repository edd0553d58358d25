using Windcast.Core.Numerics;

namespace Windcast.Core.Dependence;

/// <summary>Fits a <see cref="TimeCorrelation"/> to the variogram of past errors.</summary>
internal static class TimeCorrelationFit
{
    private const int MinPairs = 200;
    private const int FirstSteps = 3;
    private const double MaxRoughnessSpread = 1.5;

    /// <summary>Correlations level off, so changes over a few hours show only about two thirds of the model's spread.</summary>
    private const double SaturationGain = 1.5;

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

    /// <summary>
    /// From the heavy tails of the hourly changes. If their variance is log-normal with spread σ, their mean square over their
    /// squared mean size is π/2 · exp(σ²/4).
    /// </summary>
    private static double MeasureRoughnessSpread(IReadOnlyList<double[]> paths)
    {
        double[] changes = [.. paths.SelectMany(path => path.Zip(path.Skip(1), (earlier, later) => later - earlier))];
        var ratio = Math.Pow(KnownValues.RootMeanSquare(changes) / KnownValues.MeanAbsolute(changes), 2) / (Math.PI / 2);

        return Math.Round(Math.Min(MaxRoughnessSpread, SaturationGain * 2 * Math.Sqrt(Math.Log(Math.Max(1, ratio)))), 3);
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
