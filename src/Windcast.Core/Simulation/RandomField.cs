using MathNet.Numerics.Distributions;

namespace Windcast.Core.Simulation;

/// <summary>A place on the plane, in km from the region's centre.</summary>
internal readonly record struct Place(double East, double North);

/// <summary>
/// A smooth random function of place and time with mean 0 and variance 1: a sum of waves that the prevailing wind carries
/// across the region. Its correlation falls with distance and with time.
/// </summary>
internal sealed class RandomField
{
    private const int WaveCount = 24;
    private const double EastwardKmPerHour = 28;
    private const double NorthwardKmPerHour = 8;

    private readonly (double East, double North, double Frequency, double Phase)[] waves;

    /// <param name="sizeKm">The size of a typical feature.</param>
    /// <param name="lifeHours">How long one lasts.</param>
    public RandomField(double sizeKm, double lifeHours, Random random)
    {
        waves = new (double, double, double, double)[WaveCount];

        for (var index = 0; index < WaveCount; index++)
        {
            var east = Normal.Sample(random, 0, 1 / sizeKm);
            var north = Normal.Sample(random, 0, 1 / sizeKm);
            var frequency = Normal.Sample(random, 0, 1 / lifeHours) - (east * EastwardKmPerHour) - (north * NorthwardKmPerHour);
            waves[index] = (east, north, frequency, random.NextDouble() * Math.Tau);
        }
    }

    /// <summary>The field at one place, for hours 0 to <paramref name="hours"/> − 1.</summary>
    public double[] At(Place place, int hours)
    {
        var values = new double[hours];

        foreach (var wave in waves)
        {
            var (sine, cosine) = Math.SinCos((wave.East * place.East) + (wave.North * place.North) + wave.Phase);
            var (stepSine, stepCosine) = Math.SinCos(wave.Frequency);

            for (var hour = 0; hour < hours; hour++)
            {
                values[hour] += cosine * Math.Sqrt(2.0 / WaveCount);
                (sine, cosine) = ((sine * stepCosine) + (cosine * stepSine), (cosine * stepCosine) - (sine * stepSine));
            }
        }

        return values;
    }
}
