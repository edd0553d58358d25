using System.Text.Json.Serialization;
using Windcast.Core.Numerics;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// The absolute error to expect, as an angle: a size for each horizon, times a factor for the situation.
/// </summary>
/// <param name="ByHorizon">Index 0 is one hour ahead.</param>
/// <param name="Factor">From the ramp, the model's error scale, the disagreement of its sources and the run's age.</param>
internal sealed record ErrorSize([property: JsonConverter(typeof(PackedArray<float>))] float[] ByHorizon, LinearFit Factor)
{
    private const double MinSize = 1e-4;
    private const double MinFactor = 0.4;
    private const double MaxFactor = 3;

    /// <summary>The same in every situation.</summary>
    public static ErrorSize Create(int horizon, Func<int, double> sizeAhead) =>
        new(
            [.. Enumerable.Range(1, horizon).Select(ahead => (float)Math.Max(MinSize, sizeAhead(ahead)))],
            new LinearFit(1, [0, 0]));

    /// <param name="samples">At least two.</param>
    public static ErrorSize Fit(ErrorSample[] samples, int horizon)
    {
        var (sums, counts) = (new double[horizon], new double[horizon]);

        foreach (var sample in samples)
        {
            sums[sample.Situation.Ahead - 1] += Math.Abs(sample.Error);
            counts[sample.Situation.Ahead - 1]++;
        }

        var plain = Create(horizon, ahead => Smoothed(sums, ahead) / Smoothed(counts, ahead));
        var situations = Array.ConvertAll(samples, sample => sample.Situation);

        var factor = LinearFit.Solve(
            [
                Array.ConvertAll(situations, one => one.Ramp),
                Array.ConvertAll(situations, one => one.ErrorScale),
                Array.ConvertAll(situations, one => one.Disagreement),
                Array.ConvertAll(situations, one => (double)one.RunAge),
            ],
            Array.ConvertAll(samples, sample => Math.Abs(sample.Error) / plain.At(sample.Situation)));

        return plain with { Factor = factor ?? plain.Factor };
    }

    /// <summary>Horizons beyond the last take its size.</summary>
    public double AtHorizon(int ahead) => ByHorizon[Math.Min(ahead, ByHorizon.Length) - 1];

    public double At(Situation situation)
    {
        var factor = Factor.At(situation.Ramp, situation.ErrorScale, situation.Disagreement, situation.RunAge);
        return AtHorizon(situation.Ahead) * Math.Clamp(factor, MinFactor, MaxFactor);
    }

    private static double Smoothed(double[] byHorizon, int ahead) =>
        byHorizon.Zip(HorizonSmoothing.Weights(ahead, byHorizon.Length), (value, weight) => value * weight).Sum();
}
