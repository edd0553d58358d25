using MathNet.Numerics.Distributions;
using Windcast.Core.Numerics;
using Windcast.Core.Weather;

namespace Windcast.Core.Simulation;

/// <summary>What a simulated farm produced in each hour, and whether its meter was silent then.</summary>
internal sealed record FarmOutput(double[] ProducedMw, bool[] IsSilent)
{
    /// <summary>Rounded to a kW, and NaN where the meter was silent.</summary>
    public double[] GetReportedMw() => [.. ProducedMw.Select((mw, hour) => IsSilent[hour] ? double.NaN : Math.Round(mw, 3))];
}

/// <summary>A simulated farm: its site, power curve, wake losses and random breakdowns.</summary>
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

    public FarmOutput Run(Wind[] winds, bool hasBreakdowns)
    {
        var random = new Random(seed);
        var produced = Array.ConvertAll(winds, wind => CapacityMw * ComputeShare(wind, random));

        foreach (var (start, length) in DrawIntervals(hasBreakdowns ? winds.Length : 0, HoursBetweenOutages, 20, random))
        {
            var running = random.NextDouble() < 0.25 ? 0 : ContinuousUniform.Sample(random, 0.5, 0.9);

            foreach (ref var power in produced.AsSpan(start, length))
            {
                power *= running;
            }
        }

        var isSilent = new bool[produced.Length];

        foreach (var (start, length) in DrawIntervals(hasBreakdowns ? winds.Length : 0, HoursBetweenGaps, 6, random))
        {
            Array.Fill(isSilent, true, start, length);
        }

        return new FarmOutput(produced, isSilent);
    }

    private static IEnumerable<(int Start, int Length)> DrawIntervals(
        int hours, double meanSpacing, double meanLength, Random random)
    {
        int Draw(double mean) => 1 + (int)Exponential.Sample(random, 1 / mean);

        for (var start = Draw(meanSpacing); start < hours; start += Draw(meanSpacing))
        {
            yield return (start, Math.Min(Draw(meanLength), hours - start));
        }
    }

    private double ComputeShare(Wind wind, Random random)
    {
        var alongTheRows = Math.Pow(Math.Cos(double.DegreesToRadians(wind.Direction) - wakeDirection), 4);
        var speed = wind.Speed * exposure * (1 - (0.08 * alongTheRows)) * Normal.Sample(random, 1, 0.025);

        return 0.97 * TurbineCurve.Share(speed, ratedSpeed);
    }
}
