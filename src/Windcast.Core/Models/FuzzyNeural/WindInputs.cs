using System.Numerics.Tensors;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>A network's inputs from the NWP of one or more farms.</summary>
internal static class WindInputs
{
    /// <summary>Rules fire on the first inputs: the speed around the hour, and the direction's sine and cosine.</summary>
    public const int Premises = 3;

    /// <summary>A run often has a front an hour or two early or late, so this many hours to each side are inputs too.</summary>
    private const int Reach = 3;

    /// <summary>For each hour, the mean over the farms that a run covers; null where it covers none.</summary>
    public static double[]?[] Compute(RegionView view, IReadOnlyList<Farm> farms, int height, Period hours)
    {
        var means = new double[]?[hours.Length];
        var counts = new int[hours.Length];
        var winds = new Wind[hours.Length + (2 * Reach)];

        foreach (var farm in farms)
        {
            for (var index = 0; index < winds.Length; index++)
            {
                winds[index] = view.WindAt(farm, hours.From + index - Reach, height);
            }

            for (var index = 0; index < hours.Length; index++)
            {
                if (winds[index + Reach].IsKnown)
                {
                    var inputs = Describe(winds.AsSpan(index, (2 * Reach) + 1), hours.From + index);
                    TensorPrimitives.Lerp<double>(means[index] ?? inputs, inputs, 1.0 / ++counts[index], inputs);
                    means[index] = inputs;
                }
            }
        }

        return means;
    }

    private static double[] Describe(ReadOnlySpan<Wind> around, Hour time)
    {
        var wind = around[Reach];
        var before = MeanSpeed(around[..Reach], wind.Speed);
        var after = MeanSpeed(around[(Reach + 1)..], wind.Speed);
        var (east, north) = float.IsNaN(wind.Direction) ? (0, 0) : double.SinCosPi(wind.Direction / 180.0);
        var (morning, midnight) = double.SinCosPi(time.OfDay / 12.0);

        return [(before + wind.Speed + after) / 3, east, north, wind.Speed, after - before, morning, midnight];
    }

    private static double MeanSpeed(ReadOnlySpan<Wind> winds, double inGaps)
    {
        var sum = 0.0;

        foreach (var wind in winds)
        {
            sum += wind.IsKnown ? wind.Speed : inGaps;
        }

        return sum / winds.Length;
    }
}
