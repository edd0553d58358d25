using Windcast.Core.Forecasting;
using Windcast.Core.Reconciliation;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Steps;

/// <summary>
/// The quantiles of steps shorter than an hour. Each lies as far from the step's value as the hourly quantile does from the
/// hour's, and the variation within the hour is added as a variance.
/// </summary>
/// <param name="powerMw">By step, as are the factors and the highest values.</param>
internal sealed class StepQuantiles(
    SeriesForecast hourly, WithinHour facts, double[] powerMw, double[] factors, double[] maxMw, int stepsPerHour)
{
    /// <summary>A half hour keeps this share of a quarter hour's deviation from its hour.</summary>
    private const double HalfHourShare = 0.8;

    /// <param name="scores">The normal score of each level.</param>
    /// <returns>By level, then by step.</returns>
    public double[][] Compute(double[] scores)
    {
        var quantiles = Array.ConvertAll(scores, _ => new double[powerMw.Length]);

        for (var step = 0; step < powerMw.Length; step++)
        {
            var hour = step / stepsPerHour;
            var meanFactor = factors.Skip(hour * stepsPerHour).Take(stepsPerHour).Average();
            var relative = meanFactor > 0 ? factors[step] / meanFactor : 0;
            var (growth, spreadMw) = hour == 0 && facts.StartsAtReading ? (GrowthInFirstHour(step), 0.0) : (1.0, SpreadMw(step));
            var highest = 0.0;

            for (var level = 0; level < scores.Length; level++)
            {
                var distance = (hourly.QuantilesMw[level][hour] - hourly.PowerMw[hour]) * relative;
                var square = (growth * SignedSquare(distance)) + SignedSquare(scores[level] * spreadMw);

                highest = Math.Max(highest, powerMw[step] + Math.CopySign(Math.Sqrt(Math.Abs(square)), square));
                quantiles[level][step] = Math.Min(highest, maxMw[step]);
            }
        }

        return quantiles;
    }

    private static double SignedSquare(double value) => value * Math.Abs(value);

    /// <summary>
    /// After a reading, the power wanders off like a random walk. The variance of a step over that of the hour's mean then
    /// already holds the variation within the hour. The walk starts half a quarter hour before the origin.
    /// </summary>
    private double GrowthInFirstHour(int step)
    {
        const double HeadStart = 0.125;
        return (HeadStart + ((step + (1.0 / 3)) / stepsPerHour)) / (HeadStart + (1.0 / 3));
    }

    private double SpreadMw(int step)
    {
        var capacityMw = hourly.CapacityMw[step / stepsPerHour];
        var steepness = capacityMw > 0 && powerMw[step] > 0 ? WithinHourSpread.Steepness(powerMw[step] / capacityMw) : 0;

        return facts.Spread * steepness * capacityMw * (stepsPerHour == 2 ? HalfHourShare : 1);
    }
}
