using System.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>Forms quarter hours, and finds each hour's last reading, from readings that are shorter than an hour.</summary>
internal sealed class FineMeans(int hours)
{
    private const int Quarters = FineReadings.QuartersPerHour;
    private const int MinutesPerQuarter = Sample.MinutesPerHour / Quarters;
    private const ulong FirstQuarter = (1UL << MinutesPerQuarter) - 1;
    private const ulong LastMinute = 1UL << (Sample.MinutesPerHour - 1);

    private readonly double[] last = [.. Enumerable.Repeat(double.NaN, hours)];
    private readonly double[] sums = new double[hours * Quarters];
    private readonly byte[] counts = new byte[hours * Quarters];

    /// <param name="minutes">A bit for each minute of the hour that takes this value. Each is given once.</param>
    public void Add(int hour, ulong minutes, double value)
    {
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var count = BitOperations.PopCount(minutes & (FirstQuarter << (quarter * MinutesPerQuarter)));
            sums[(hour * Quarters) + quarter] += count * value;
            counts[(hour * Quarters) + quarter] += (byte)count;
        }

        if ((minutes & LastMinute) != 0)
        {
            last[hour] = Math.Round(value, HourlyMeans.Decimals);
        }
    }

    /// <summary>A quarter needs more than half of its minutes.</summary>
    public FineReadings ToReadings(Hour first) => new(
        HourlyMeans.Trim(first, last),
        [.. Enumerable.Range(0, Quarters).Select(quarter => HourlyMeans.Trim(first, ComputeMeans(quarter)))]);

    private double[] ComputeMeans(int quarter)
    {
        var means = new double[hours];

        for (var hour = 0; hour < hours; hour++)
        {
            var index = (hour * Quarters) + quarter;
            means[hour] = 2 * counts[index] > MinutesPerQuarter
                ? Math.Round(sums[index] / counts[index], HourlyMeans.Decimals)
                : double.NaN;
        }

        return means;
    }
}
