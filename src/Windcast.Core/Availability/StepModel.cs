using Windcast.Core.Numerics;

namespace Windcast.Core.Availability;

/// <summary>What a farm's power is compared with, best first.</summary>
internal enum Baseline
{
    MeasuredWind,
    ForecastWind,

    /// <summary>The farm's mean power, where no wind is known.</summary>
    Mean,
}

/// <summary>The neighbours' mean deviation from their own baselines, as angles.</summary>
/// <param name="Weight">From 0, where none of them is producing, to 1, where all are.</param>
internal readonly record struct NeighbourDeviation(double Now, double Before, double Weight);

/// <summary>
/// What a running farm is expected to give in one hour: <c>Offset + Persistence × the hour before</c>, with a typical error of
/// <c>MinSpread + MidSpread × sin(2 × expected)</c>, which is largest at half power. All are <see cref="ArcsineTransform"/>
/// angles.
/// </summary>
internal readonly record struct StepPrediction(double Offset, double Persistence, double MinSpread, double MidSpread)
{
    private const double SmallestSpread = 0.015;

    /// <summary>
    /// Power is steady near zero, but it can reach zero fast. So the spread there is kept from becoming too small.
    /// </summary>
    private const double MinShareOfLargest = 0.7;

    public static StepPrediction Lerp(StepPrediction from, StepPrediction to, double amount) => new(
        double.Lerp(from.Offset, to.Offset, amount),
        double.Lerp(from.Persistence, to.Persistence, amount),
        double.Lerp(from.MinSpread, to.MinSpread, amount),
        double.Lerp(from.MidSpread, to.MidSpread, amount));

    public double Expected(double before) => Offset + (Persistence * before);

    public double Spread(double expected)
    {
        var fitted = MinSpread + (MidSpread * Math.Max(0, Math.Sin(2 * expected)));
        return Math.Max(fitted, Math.Max(SmallestSpread, MinShareOfLargest * (MinSpread + MidSpread)));
    }
}

/// <summary>One past hour of a running farm, as angles.</summary>
internal readonly record struct StepSample(
    double Power, double PowerBefore, double Baseline, double BaselineBefore, NeighbourDeviation Neighbours);

/// <summary>
/// A regression of a running farm's deviation from its baseline on the deviation of the hour before, the baseline's change,
/// and the neighbours' deviations.
/// </summary>
/// <param name="Spread">The mean absolute error, from how near the expected power is to half of capacity.</param>
internal sealed record StepModel(LinearFit Deviation, LinearFit Spread)
{
    private const int MinSamples = 72;
    private const double Ridge = 1e-3;
    private const double MaxPersistence = 0.98;

    /// <summary>For a farm with too little history. It is wide, so that only a plain stop is taken for one.</summary>
    public static StepModel Assumed { get; } = new(new LinearFit(0, [0.9, -0.4, 0, 0]), new LinearFit(0.05, [0.04]));

    /// <summary>The share of a deviation that is left an hour later.</summary>
    public double Persistence() => Math.Clamp(Deviation.Weights[0], 0, MaxPersistence);

    /// <summary>Null with too few samples.</summary>
    public static StepModel? Fit(IReadOnlyList<StepSample> samples)
    {
        double[] Column(Func<StepSample, double> value) => [.. samples.Select(value)];

        double[][] inputs =
        [
            Column(sample => sample.PowerBefore - sample.BaselineBefore),
            Column(sample => sample.Baseline - sample.BaselineBefore),
            Column(sample => sample.Neighbours.Now),
            Column(sample => sample.Neighbours.Before),
        ];

        if (LinearFit.Solve(inputs, Column(sample => sample.Power - sample.Baseline), MinSamples, Ridge) is not { } deviation)
        {
            return null;
        }

        var model = Assumed with { Deviation = deviation };
        var expected = Column(sample =>
            model.Predict(sample.Baseline, sample.BaselineBefore, sample.Neighbours).Expected(sample.PowerBefore));
        var spread = LinearFit.Solve(
            [Array.ConvertAll(expected, angle => Math.Max(0, Math.Sin(2 * angle)))],
            [.. samples.Zip(expected, (sample, angle) => Math.Abs(sample.Power - angle))],
            ridge: Ridge);

        return model with { Spread = spread ?? model.Spread };
    }

    public StepPrediction Predict(double baseline, double baselineBefore, NeighbourDeviation neighbours)
    {
        var others = Deviation.At(0, baseline - baselineBefore, neighbours.Now, neighbours.Before);
        return new StepPrediction(
            baseline + others - (Persistence() * baselineBefore), Persistence(), Spread.Intercept, Spread.Weights[0]);
    }
}
