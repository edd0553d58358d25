using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.Checks;

/// <summary>A power curve that is fitted to some hours: the mean power in each bin of speed.</summary>
/// <param name="Hours">How many hours had both a speed and a power.</param>
/// <param name="Unexplained">The share of the power's variance that the curve leaves, from 0 to 1.</param>
/// <param name="HalfPowerSpeed">In m/s: where the curve first reaches half of its highest value.</param>
internal readonly record struct CurveFit(int Hours, double Unexplained, double HalfPowerSpeed);

/// <summary>A series' measured power beside its forecast wind, for checks of how well the two agree.</summary>
internal sealed class WindFit
{
    /// <summary>So many bins span the speeds from 0 to three times their mean, whatever their unit.</summary>
    private const int BinCount = 24;

    /// <summary>A bin with fewer hours says too little of the curve's shape.</summary>
    private const int MinBinHours = 5;

    /// <summary>Shares of capacity, for each hour of the measured period. NaN where unknown or distrusted.</summary>
    private readonly double[] power;

    /// <param name="farms">Those whose mean wind, by capacity, drives the series.</param>
    public WindFit(Region region, SeriesId series, IReadOnlyList<Farm> farms)
    {
        var period = region.MeasuredPeriod;
        var newest = new WeightedMean[period.Length];
        var older = new WeightedMean[period.Length];

        foreach (var farm in farms)
        {
            AddSpeeds(region.GetRuns(farm), farm.PeakCapacityMw, period, newest, older);
        }

        Name = series.Name;
        power = [.. period.Hours().Select(hour => region.Share(series, hour, flagsKnownUntil: new Hour(int.MaxValue)))];
        NewestSpeeds = Array.ConvertAll(newest, speed => speed.Value);
        OlderSpeeds = Array.ConvertAll(older, speed => speed.Value);
    }

    public string Name { get; }

    /// <summary>In m/s at hub height, for each hour, by the newest run that covers it. NaN where none does.</summary>
    public double[] NewestSpeeds { get; }

    /// <summary>The same by the oldest run that covers the hour, if that is at least a day older than the newest.</summary>
    public double[] OlderSpeeds { get; }

    /// <param name="shift">Each hour's power is set beside the speed of so many hours later.</param>
    public CurveFit Fit(double[] speeds, int shift = 0)
    {
        var binWidth = 3 * FindMean(speeds) / BinCount;
        var (counts, sums) = (new int[BinCount], new double[BinCount]);
        double squares = 0;

        for (var hour = Math.Max(0, -shift); hour < Math.Min(power.Length, power.Length - shift) && binWidth > 0; hour++)
        {
            var speed = speeds[hour + shift];

            if (!double.IsNaN(speed + power[hour]))
            {
                var bin = (int)Math.Min(speed / binWidth, BinCount - 1);
                counts[bin]++;
                sums[bin] += power[hour];
                squares += power[hour] * power[hour];
            }
        }

        var explained = sums.Zip(counts, (sum, count) => count == 0 ? 0 : sum * sum / count).Sum();
        var unexplained = (squares - explained) / (squares - (Math.Pow(sums.Sum(), 2) / counts.Sum()));
        var curve = sums.Zip(counts, (sum, count) => count < MinBinHours ? 0 : sum / count).ToList();
        var halfPower = curve.Max() / 2;

        return new CurveFit(counts.Sum(), unexplained, curve.FindIndex(mean => mean >= halfPower) * binWidth);
    }

    private static double FindMean(double[] speeds)
    {
        var mean = default(WeightedMean);

        foreach (var speed in speeds)
        {
            mean.Add(speed, 1);
        }

        return mean.Value;
    }

    private static void AddSpeeds(WindRun[] runs, double weight, Period period, WeightedMean[] newest, WeightedMean[] older)
    {
        var (first, last) = (new Wind?[period.Length], new Wind?[period.Length]);

        foreach (var run in runs)
        {
            foreach (var hour in new Period(run.Time, run.Time + run.LastLead + 1).Intersect(period).Hours())
            {
                if (run.At(hour - run.Time, WindRun.HubHeight) is { IsKnown: true } wind)
                {
                    first[hour - period.From] ??= wind;
                    last[hour - period.From] = wind;
                }
            }
        }

        for (var hour = 0; hour < period.Length; hour++)
        {
            newest[hour].Add(last[hour]?.Speed ?? double.NaN, weight);
            older[hour].Add(first[hour]?.Lead - last[hour]?.Lead >= Hour.PerDay ? first[hour]!.Value.Speed : double.NaN, weight);
        }
    }
}
