using System.Numerics.Tensors;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>A network's inputs from the NWP of one or more farms.</summary>
internal static class WindInputs
{
    /// <summary>
    /// How many of the inputs the rules' memberships depend on. They are the first three: the mean speed around the hour, and
    /// the direction's sine and cosine.
    /// </summary>
    public const int Premises = 3;

    /// <summary>A run often has a front an hour or two early or late, so this many hours to each side are inputs too.</summary>
    private const int HoursAround = 3;

    /// <summary>For each hour, the mean over the farms that a run covers; null where it covers none.</summary>
    public static HourlyInputs Compute(RegionView view, IReadOnlyList<Farm> farms, int height, Period hours)
    {
        var means = new double[]?[hours.Length];
        var counts = new int[hours.Length];
        var winds = new Wind[hours.Length + (2 * HoursAround)];

        foreach (var farm in farms)
        {
            for (var index = 0; index < winds.Length; index++)
            {
                winds[index] = view.WindAt(farm, hours.From + index - HoursAround, height);
            }

            for (var index = 0; index < hours.Length; index++)
            {
                if (winds[index + HoursAround].IsKnown)
                {
                    var inputs = CreateVector(winds.AsSpan(index, (2 * HoursAround) + 1), hours.From + index);
                    counts[index]++;

                    // A running mean over the farms.
                    TensorPrimitives.Lerp<double>(means[index] ?? inputs, inputs, 1.0 / counts[index], inputs);
                    means[index] = inputs;
                }
            }
        }

        return new HourlyInputs(means);
    }

    private static double[] CreateVector(ReadOnlySpan<Wind> around, Hour time)
    {
        var wind = around[HoursAround];
        var before = MeanSpeed(around[..HoursAround], wind.Speed);
        var after = MeanSpeed(around[(HoursAround + 1)..], wind.Speed);
        var (east, north) = float.IsNaN(wind.Direction) ? (0, 0) : double.SinCosPi(wind.Direction / 180.0);
        var (hourSine, hourCosine) = double.SinCosPi(time.OfDay / 12.0);

        return [(before + wind.Speed + after) / 3, east, north, wind.Speed, after - before, hourSine, hourCosine];
    }

    private static double MeanSpeed(ReadOnlySpan<Wind> winds, double speedInGaps)
    {
        var sum = 0.0;

        foreach (var wind in winds)
        {
            sum += wind.IsKnown ? wind.Speed : speedInGaps;
        }

        return sum / winds.Length;
    }
}
