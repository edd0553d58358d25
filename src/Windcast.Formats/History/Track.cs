using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>The samples of one channel from one upload.</summary>
/// <param name="Samples">At least one, in the order of their keys, each key once, and none NaN.</param>
internal sealed record Track(Channel Channel, Upload Upload, ReadOnlyMemory<Sample> Samples)
{
    /// <summary>From the hour of the first sample to that of the last.</summary>
    public Period Period => new(GetHour(Samples.Span[0]), GetHour(Samples.Span[^1]) + 1);

    /// <summary>A forecast's run time, or the stamp of the hour that a measurement's time falls in.</summary>
    public Hour GetHour(Sample sample) => new(Channel.Stamps == Stamps.Start
        ? (sample.Minute / Sample.MinutesPerHour) + 1
        : (sample.Minute + Sample.MinutesPerHour - 1) / Sample.MinutesPerHour);

    /// <summary>The hours that hold a sample, oldest first and each once.</summary>
    public IEnumerable<Hour> Hours()
    {
        Hour? last = null;

        for (var index = 0; index < Samples.Length; index++)
        {
            var hour = GetHour(Samples.Span[index]);

            if (hour != last)
            {
                yield return hour;
            }

            last = hour;
        }
    }

    /// <summary>The part of this track in <paramref name="period"/>; null if there is none.</summary>
    public Track? Within(Period period) =>
        Samples[CountBefore(period.From)..CountBefore(period.To)] is { IsEmpty: false } part
            ? this with { Samples = part }
            : null;

    /// <summary>The parts of this track in each UTC month, by the month's first day.</summary>
    public IEnumerable<(DateTime Month, Track Track)> ByMonth()
    {
        for (var start = 0; start < Samples.Length;)
        {
            var time = GetHour(Samples.Span[start]).Time;
            var month = new DateTime(time.Year, time.Month, 1, 0, 0, 0, DateTimeKind.Utc);
            var end = CountBefore(Hour.Floor(month.AddMonths(1)));

            yield return (month, this with { Samples = Samples[start..end] });
            start = end;
        }
    }

    private int CountBefore(Hour hour) => ~Samples.Span.BinarySearch(new HourStartKey(hour, this));

    /// <summary>
    /// A search key that never equals a sample, so that a binary search ends just before the hour's first sample.
    /// </summary>
    private readonly record struct HourStartKey(Hour Hour, Track Track) : IComparable<Sample>
    {
        public int CompareTo(Sample other) => Track.GetHour(other) < Hour ? 1 : -1;
    }
}
