using NodaTime;
using NodaTime.TimeZones;

namespace Windcast.Formats.Cells;

/// <summary>Which of the two passes through the repeated autumn hour a row says that it belongs to.</summary>
internal enum RepeatPass : byte
{
    Unmarked,
    First,
    Second,
}

/// <summary>The two ends of the repeated autumn hour: 02:00 and 03:00 in Berlin.</summary>
internal enum RepeatEdge : byte
{
    None,
    Start,
    End,
}

/// <summary>The instants, in minutes since 1970-01-01T00:00Z, at which a clock shows some time.</summary>
/// <param name="Later">Differs from <paramref name="Minute"/> only in the hour that the autumn change repeats.</param>
/// <param name="IntoGap">Minutes into the hour that the spring change skips; null outside it.</param>
internal readonly record struct Moment(int Minute, int Later, int? IntoGap = null)
{
    public RepeatPass Pass { get; init; }

    public RepeatEdge Edge { get; init; }

    public bool IsRepeated => Later != Minute;

    /// <summary>
    /// Whether a file may write this time twice. With end stamps, that can include the end of the repeated hour.
    /// </summary>
    public bool MayRepeat => IsRepeated || Edge == RepeatEdge.End;

    public static Moment FromUtc(int minute) => new(minute, minute);
}

/// <summary>Turns times on a zone's clock into UTC.</summary>
internal sealed class ZoneClock(DateTimeZone zone)
{
    /// <summary>In minutes: further than this from a change of the clock, a time is neither skipped nor repeated.</summary>
    private const int Margin = 25 * 60;

    private long steadyFrom;
    private long steadyTo;
    private int offset;

    public string Name => zone.Id;

    public Moment Resolve(int minute)
    {
        if (minute >= steadyFrom && minute < steadyTo)
        {
            return new Moment(minute - offset, minute - offset);
        }

        var mapping = zone.MapLocal(Instant.FromUnixTimeSeconds(minute * 60L).InUtc().LocalDateTime);
        var interval = mapping.EarlyInterval;

        offset = interval.WallOffset.Seconds / 60;
        steadyFrom = interval.HasStart ? ToMinute(interval.Start) + Margin : long.MinValue;
        steadyTo = interval.HasEnd ? ToMinute(interval.End) - Margin : long.MaxValue;

        if (mapping.Count == 0)
        {
            return new Moment(minute - offset, minute - offset, (int)(minute - offset - ToMinute(interval.End)));
        }

        var later = minute - (mapping.LateInterval.WallOffset.Seconds / 60);
        return new Moment(minute - offset, later) { Edge = FindEdge(later, mapping.LateInterval) };
    }

    private static long ToMinute(Instant instant) => instant.ToUnixTimeSeconds() / 60;

    private RepeatEdge FindEdge(int minute, ZoneInterval interval)
    {
        if (!interval.HasStart
            || zone.GetUtcOffset(interval.Start - Duration.Epsilon) != interval.WallOffset + Offset.FromHours(1))
        {
            return RepeatEdge.None;
        }

        return (minute - ToMinute(interval.Start)) switch
        {
            0 => RepeatEdge.Start,
            60 => RepeatEdge.End,
            _ => RepeatEdge.None,
        };
    }
}
