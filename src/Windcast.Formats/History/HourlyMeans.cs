using System.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>Forms one series' hours from its readings. Each minute takes the latest upload that covers it.</summary>
internal sealed class HourlyMeans
{
    private const int Whole = Sample.MinutesPerHour;

    /// <summary>Means are rounded to the watt, so that they do not depend on the order of summation.</summary>
    public const int Decimals = 6;

    private readonly Hour first;
    private readonly double[] sums;

    /// <summary>For each hour, a bit for each minute that has a value.</summary>
    private readonly ulong[] covered;

    private readonly bool keepsFine;
    private FineMeans? fine;

    private HourlyMeans(Period period, bool keepsFine)
    {
        this.keepsFine = keepsFine;

        // A reading that is not aligned with the clock can overlap the neighbouring hour.
        first = period.From - 1;
        sums = new double[period.Length + 2];
        covered = new ulong[sums.Length];
    }

    /// <summary>An hour needs at least half of its minutes. The series runs from the first such hour to the last.</summary>
    public static HourlySeries Compute(IReadOnlyList<Track> tracks) => Gather(tracks, keepsFine: false).ToSeries();

    /// <summary>As <see cref="Compute"/>, and what the readings that are shorter than an hour add, if there are any.</summary>
    public static (HourlySeries Hourly, FineReadings? Fine) ComputeWithFine(IReadOnlyList<Track> tracks)
    {
        var means = Gather(tracks, keepsFine: true);
        return (means.ToSeries(), means.fine?.ToReadings(means.first));
    }

    /// <summary>The values from the first that is known to the last.</summary>
    public static HourlySeries Trim(Hour first, double[] values) => Array.FindIndex(values, double.IsFinite) is >= 0 and var start
        ? new HourlySeries(first + start, values[start..(Array.FindLastIndex(values, double.IsFinite) + 1)])
        : HourlySeries.Empty;

    private static HourlyMeans Gather(IReadOnlyList<Track> tracks, bool keepsFine)
    {
        var means = new HourlyMeans(Period.Spanning(tracks.Select(track => track.Period)), keepsFine);
        var byEnd = new Lazy<Spacing>(() => new Spacing(tracks, Stamps.End));
        var byStart = new Lazy<Spacing>(() => new Spacing(tracks, Stamps.Start));

        foreach (var track in tracks.OrderByDescending(track => track.Upload).ThenByDescending(track => track.Channel))
        {
            means.Add(track, track.Channel.Stamps == Stamps.End ? byEnd : byStart);
        }

        return means;
    }

    private void Add(Track track, Lazy<Spacing> spacing)
    {
        foreach (var sample in track.Samples.Span)
        {
            var length = sample.Span > 0 ? sample.Span : spacing.Value.LengthAt(sample.Minute);
            var start = track.Channel.Stamps == Stamps.Start ? sample.Minute : sample.Minute - length;
            var value = track.Channel.Quantity == Quantity.EnergyMwh ? sample.Value * ((double)Whole / length) : sample.Value;
            var (hour, minute) = Math.DivRem(start, Whole);
            var index = hour + 1 - first.Index;

            Cover(index, minute, Math.Min(length, Whole - minute), value, length < Whole);

            if (minute + length > Whole)
            {
                Cover(index + 1, 0, minute + length - Whole, value, length < Whole);
            }
        }
    }

    private void Cover(int index, int from, int length, double value, bool isFine)
    {
        var fresh = (((1UL << length) - 1) << from) & ~covered[index];
        covered[index] |= fresh;
        sums[index] += value * (BitOperations.PopCount(fresh) / (double)Whole);

        if (isFine && keepsFine && fresh != 0)
        {
            (fine ??= new FineMeans(sums.Length)).Add(index, fresh, value);
        }
    }

    private HourlySeries ToSeries()
    {
        for (var index = 0; index < sums.Length; index++)
        {
            var minutes = BitOperations.PopCount(covered[index]);
            sums[index] = 2 * minutes >= Whole ? Math.Round(sums[index] * Whole / minutes, Decimals) + 0.0 : double.NaN;
        }

        return Trim(first, sums);
    }

    /// <summary>
    /// Infers the length of readings from the stamps of all files together, where their own file had too few rows to show it.
    /// </summary>
    private sealed class Spacing
    {
        private readonly int[] minutes;
        private readonly byte[] lengths;

        public Spacing(IReadOnlyList<Track> tracks, Stamps stamps)
        {
            var all = new HashSet<int>();
            var towards = stamps == Stamps.End ? 1 : -1;

            foreach (var track in tracks)
            {
                foreach (var sample in track.Samples.Span)
                {
                    all.Add(track.Channel.Stamps == stamps ? sample.Minute : sample.Minute + (towards * sample.Span));
                }
            }

            minutes = [.. all.Order()];
            lengths = Resolution.Lengths(minutes, stamps);
        }

        public int LengthAt(int minute) => lengths[Array.BinarySearch(minutes, minute)];
    }
}
