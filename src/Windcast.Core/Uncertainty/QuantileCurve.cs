using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Windcast.Core.Numerics;

namespace Windcast.Core.Uncertainty;

/// <summary>A quantile's level, with the standard normal score that has that level.</summary>
internal readonly record struct QuantileLevel(double Score)
{
    /// <exception cref="UsageException">It is not strictly between 0 and 1.</exception>
    public static QuantileLevel FromProbability(double level) => level is > 0 and < 1
        ? new QuantileLevel(Normal.InvCDF(0, 1, level))
        : throw new UsageException($"A quantile's level must lie between 0 and 1, and {level} does not.");
}

/// <summary>
/// A distribution, by its quantiles at evenly spaced normal scores. Between and beyond them it is piecewise normal.
/// </summary>
internal sealed record QuantileCurve([property: JsonConverter(typeof(PackedArray<float>))] float[] Values)
{
    private const int Points = 27;
    private const double Step = 0.2;
    private const double LowestScore = -Step * (Points - 1) / 2;

    /// <summary>The tails go on at their slope over this many steps, since the last step alone rests on few samples.</summary>
    private const int TailSteps = 5;

    /// <summary>The normal distribution whose mean absolute value is 1.</summary>
    public static QuantileCurve UnitNormal { get; } = Tabulate(score => score * Math.Sqrt(Math.PI / 2));

    /// <summary>
    /// By Hyndman and Fan's estimator 6, under which a new sample falls below a quantile as often as its level says.
    /// </summary>
    /// <param name="sorted">At least one sample, lowest first.</param>
    public static QuantileCurve FromSorted(double[] sorted) =>
        Tabulate(score => SortedArrayStatistics.QuantileCustom(sorted, Normal.CDF(0, 1, score), QuantileDefinition.R6));

    public static QuantileCurve Tabulate(Func<double, double> atScore) =>
        new([.. Enumerable.Range(0, Points).Select(point => (float)atScore(LowestScore + (point * Step)))]);

    public double At(QuantileLevel level)
    {
        var place = (level.Score - LowestScore) / Step;

        var (from, to) = place switch
        {
            < 0 => (0, TailSteps),
            >= Points - 1 => (Points - 1 - TailSteps, Points - 1),
            _ => ((int)place, (int)place + 1),
        };

        return Values[from] + (((double)Values[to] - Values[from]) * (place - from) / (to - from));
    }
}
