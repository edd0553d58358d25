using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Feeds.Fetching;

/// <summary>Which times a feed fetches, and how it cuts them into pieces.</summary>
internal static class FetchPeriod
{
    public const int WeekHours = 7 * Hour.PerDay;

    /// <summary>A year teaches a model every season.</summary>
    private const int PublicHistoryHours = 365 * Hour.PerDay;

    private static readonly Hour Monday = Hour.Parse("1970-01-05");

    /// <summary>
    /// From the feed's own <c>from</c>, or else from the start of the measurements. A public feed of measurements makes that
    /// at least a year ago. With no measurements there is nothing to train on, so only live data is fetched.
    /// </summary>
    /// <param name="firstMeasured">The stamp of the first hour that has a measurement.</param>
    public static Period FindDefault(FeedSettings feed, RegionSettings region, Hour? firstMeasured, DateTimeOffset now)
    {
        var present = Hour.Floor(now);
        var publicStarts = (region.Feeds ?? [])
            .Where(other => !other.IsWeather)
            .Select(other => other.From ?? Floor(present - PublicHistoryHours, WeekHours));
        var start = publicStarts.Append((firstMeasured - 1) ?? present).Append(present - FetchPlan.LiveHours).Min();

        return new Period(feed.From ?? start, present + 1);
    }

    /// <summary>
    /// The whole days, or weeks from Monday, that cover a period. Their bounds never move, so neither do file names.
    /// </summary>
    public static IEnumerable<Period> Split(Period period, int hours) => period.IsEmpty
        ? []
        : new Period(Floor(period.From, hours), period.To).Hours(hours).Select(from => new Period(from, from + hours));

    private static Hour Floor(Hour hour, int hours) => hour - ((hour - Monday) % hours);
}
