using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>Measurements and runs dated so long after they arrived that their dates must be wrong.</summary>
internal static class FutureReadings
{
    /// <summary>A wrong time zone, or a file that runs to the end of tomorrow, stays within this.</summary>
    private const int MaxHoursAhead = 2 * Hour.PerDay;

    /// <summary>The first stamp or run time that is too late for what arrived at this time.</summary>
    public static Hour FindLimit(DateTimeOffset arrival) => Hour.Floor(arrival) + MaxHoursAhead + 1;

    /// <summary>Without what is dated well after its own upload.</summary>
    public static Segment Remove(Segment segment) =>
        new(segment.Tracks.Select(track => Before(track, FindLimit(track.Upload.At))).OfType<Track>());

    /// <summary>Splits a segment into what lies before <paramref name="limit"/>, and the rest.</summary>
    public static (Segment Kept, Segment Future) Split(Segment segment, Hour limit)
    {
        var future = segment.Tracks.Where(IsDated).Select(track => track.Within(new Period(limit, new Hour(int.MaxValue))));
        return (new(segment.Tracks.Select(track => Before(track, limit)).OfType<Track>()), new(future.OfType<Track>()));
    }

    /// <summary>A warning for the file that held these hours.</summary>
    public static string Describe(Period future, bool isLeftOut) =>
        $"its values dated from {future.From} to {future.To - 1} lie more than two days in the future"
        + (isLeftOut ? ", and are left out. Is a date mistyped?" : ". They are used here, but the service would leave them out.");

    /// <summary>A mark of bad data may well reach into the future.</summary>
    private static bool IsDated(Track track) => track.Channel.Quantity != Quantity.BadData;

    private static Track? Before(Track track, Hour limit) => IsDated(track) && track.Period.To > limit
        ? track.Within(track.Period with { To = Hour.Max(limit, track.Period.From) })
        : track;
}
