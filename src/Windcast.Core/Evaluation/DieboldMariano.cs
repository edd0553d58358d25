using MathNet.Numerics.Distributions;

namespace Windcast.Core.Evaluation;

/// <summary>Diebold and Mariano's test that two forecasts are equally good, with the Newey–West variance.</summary>
/// <param name="PValue">Two-sided. NaN with too few origins to tell.</param>
internal readonly record struct DieboldMariano(double Statistic, double PValue)
{
    /// <param name="differences">One model's loss less the other's, for each origin in time order.</param>
    /// <param name="lags">How many origins apart two differences can still be correlated.</param>
    public static DieboldMariano Test(IReadOnlyList<double> differences, int lags)
    {
        var count = differences.Count;

        if (count < 3 * (lags + 1))
        {
            return new DieboldMariano(double.NaN, double.NaN);
        }

        var mean = differences.Average();

        double Autocovariance(int lag) =>
            Enumerable.Range(lag, count - lag)
                .Sum(index => (differences[index] - mean) * (differences[index - lag] - mean)) / count;

        var variance = Autocovariance(0)
            + (2 * Enumerable.Range(1, lags).Sum(lag => (1 - (lag / (lags + 1.0))) * Autocovariance(lag)));
        var statistic = mean == 0 ? 0 : mean / Math.Sqrt(variance / count);

        return new DieboldMariano(statistic, 2 * Normal.CDF(0, 1, -Math.Abs(statistic)));
    }
}
