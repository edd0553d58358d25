using NodaTime;

namespace Windcast.Formats.Cells;

/// <summary>The instants, in minutes since 1970-01-01T00:00Z, at which a clock shows some time.</summary>
/// <param name="Later">Differs from <paramref name="Minute"/> only in the hour that the autumn change repeats.</param>
/// <param name="IntoGap">Minutes into the hour that the spring change skips; null outside it.</param>
internal readonly record struct Moment(int Minute, int Later, int? IntoGap = null)
{
    public bool IsRepeated => Later != Minute;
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
        steadyFrom = interval.HasStart ? MinuteOf(interval.Start) + Margin : long.MinValue;
        steadyTo = interval.HasEnd ? MinuteOf(interval.End) - Margin : long.MaxValue;

        return mapping.Count == 0
            ? new Moment(minute - offset, minute - offset, (int)(minute - offset - MinuteOf(interval.End)))
            : new Moment(minute - offset, minute - (mapping.LateInterval.WallOffset.Seconds / 60));
    }

    private static long MinuteOf(Instant instant) => instant.ToUnixTimeSeconds() / 60;
}
