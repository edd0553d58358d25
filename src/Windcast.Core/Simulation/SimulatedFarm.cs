using MathNet.Numerics.Distributions;
using Windcast.Core.Numerics;
using Windcast.Core.Weather;

namespace Windcast.Core.Simulation;

/// <summary>A farm with its own site, turbines, wakes and luck.</summary>
internal sealed class SimulatedFarm
{
    private const double HoursBetweenOutages = 1400;
    private const double HoursBetweenGaps = 1800;

    private readonly double exposure;
    private readonly double ratedSpeed;
    private readonly double wakeDirection;
    private readonly int seed;

    public SimulatedFarm(Random random)
    {
        Place = new Place(ContinuousUniform.Sample(random, -170, 170), ContinuousUniform.Sample(random, -130, 130));
        CapacityMw = Math.Round(Math.Clamp(LogNormal.Sample(random, 3.8, 0.6), 8, 240));
        exposure = ContinuousUniform.Sample(random, 0.92, 1.14);
        ratedSpeed = ContinuousUniform.Sample(random, 10.5, 12.5);
        wakeDirection = random.NextDouble() * Math.PI;
        seed = random.Next();
    }

    public Place Place { get; }

    public double CapacityMw { get; }

    /// <summary>What the farm produced in MW, and what its meter reported of that.</summary>
    public (double[] Produced, double[] Reported) Run(Wind[] winds, bool hasFaults)
    {
        var random = new Random(seed);
        var produced = Array.ConvertAll(winds, wind => CapacityMw * ShareIn(wind, random));

        foreach (var (start, length) in Stretches(hasFaults ? winds.Length : 0, HoursBetweenOutages, 20, random))
        {
            var running = random.NextDouble() < 0.25 ? 0 : ContinuousUniform.Sample(random, 0.5, 0.9);

            foreach (ref var power in produced.AsSpan(start, length))
            {
                power *= running;
            }
        }

        var reported = Array.ConvertAll(produced, power => Math.Round(power, 3));

        foreach (var (start, length) in Stretches(hasFaults ? winds.Length : 0, HoursBetweenGaps, 6, random))
        {
            Array.Fill(reported, double.NaN, start, length);
        }

        return (produced, reported);
    }

    private static IEnumerable<(int Start, int Length)> Stretches(int hours, double meanSpacing, double meanLength, Random random)
    {
        int Draw(double mean) => 1 + (int)Exponential.Sample(random, 1 / mean);

        for (var start = Draw(meanSpacing); start < hours; start += Draw(meanSpacing))
        {
            yield return (start, Math.Min(Draw(meanLength), hours - start));
        }
    }

    private double ShareIn(Wind wind, Random random)
    {
        var alongTheRows = Math.Pow(Math.Cos(double.DegreesToRadians(wind.Direction) - wakeDirection), 4);
        var speed = wind.Speed * exposure * (1 - (0.08 * alongTheRows)) * Normal.Sample(random, 1, 0.025);

        return 0.97 * TurbineCurve.Share(speed, ratedSpeed);
    }
}
