using Windcast.Core.Notices;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

/// <summary>A limit that the readings exceed.</summary>
internal sealed record ExceededLimit(Hour Since, double LimitMw, double MeasuredMw);

/// <summary>The notices for a forecast's hours, without the limits that the readings show not to be in force.</summary>
internal sealed class NoticesAhead(FleetView view, int horizon)
{
    private readonly Announcement[] none = [.. Enumerable.Repeat(Announcement.None, horizon + 1)];
    private readonly Dictionary<SeriesId, Announcement[]> bySeries = [];

    /// <summary>Index 0 is the hour that ended at the origin. The caller must not change it.</summary>
    /// <param name="series">Null for the unmetered rest, which has no notices.</param>
    public Announcement[] For(SeriesId? series)
    {
        if (series is not { } named || view.History.Schedule.IsEmpty)
        {
            return none;
        }

        if (!bySeries.TryGetValue(named, out var announcements))
        {
            announcements = Read(named);
            bySeries[named] = announcements;
        }

        return announcements;
    }

    private Announcement[] Read(SeriesId series)
    {
        var hours = new Period(view.Origin, view.Origin + horizon + 1);
        var announcements = view.History.Schedule.Over(series, hours);
        Announcement[] ahead = [.. hours.Hours().Select(hour => announcements[hour])];

        if (FindExceededLimit(series) is { } exceeded)
        {
            for (var index = 0; index < ahead.Length && IsSameLimit(ahead[index], exceeded.LimitMw); index++)
            {
                ahead[index] = ahead[index] with { LimitedPart = 0 };
            }
        }

        return ahead;
    }

    /// <summary>
    /// The limit in force counts as exceeded if the last reading that came near it went clearly above it. Light wind says
    /// nothing either way.
    /// </summary>
    public ExceededLimit? FindExceededLimit(SeriesId series)
    {
        var limitMw = view.History.Announced.At(series, view.Origin).LimitMw;
        ExceededLimit? exceeded = null;

        for (var hour = view.Origin; view.Origin - hour < Hour.PerDay; hour--)
        {
            var announcement = view.History.Announced.At(series, hour);

            if (!IsSameLimit(announcement, limitMw))
            {
                break;
            }

            var measuredMw = view.MeasuredMw(series, hour);

            if (announcement.IsLimitExceeded(measuredMw, view.Metered.Definition.CapacityAt(series, hour)))
            {
                exceeded = new ExceededLimit(hour, limitMw, exceeded?.MeasuredMw ?? measuredMw);
            }
            else if (announcement.MayHaveLimited(measuredMw))
            {
                break;
            }
        }

        return exceeded;
    }

    private static bool IsSameLimit(Announcement announcement, double limitMw) =>
        announcement.LimitedPart > 0 && Math.Abs(announcement.LimitMw - limitMw) < 1e-6;
}
