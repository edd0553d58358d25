using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Notices;

/// <summary>Turns the notices that were known at one moment into what is available in each hour.</summary>
internal sealed class NoticeSchedule(Region region, DateTimeOffset asOf)
{
    private readonly ILookup<SeriesId, Notice> bySeries = Notice.Current(region.Notices, asOf).ToLookup(notice => notice.Series);

    public bool IsEmpty => bySeries.Count == 0;

    public Announcements Over(SeriesId series, Period hours)
    {
        var notices = bySeries[series].Where(notice => Overlaps(notice, hours)).ToList();

        if (notices.Count == 0 || hours.IsEmpty)
        {
            return Announcements.None;
        }

        Announcement InHour(Hour hour) => During((hour - 1).Time, hour.Time, notices, region.Definition.CapacityAt(series, hour));

        return new Announcements(hours.From, [.. hours.Hours().Select(InHour)]);
    }

    /// <summary>For each quarter hour, starting with the one that ends at <paramref name="origin"/>.</summary>
    public Announcement[] ByQuarter(SeriesId series, Hour origin, int count)
    {
        const int PerHour = FineReadings.QuartersPerHour;

        var length = TimeSpan.FromHours(1) / PerHour;
        var notices =
            bySeries[series].Where(notice => Overlaps(notice, new Period(origin, origin + (count / PerHour) + 2))).ToList();

        Announcement InQuarter(int index)
        {
            var end = origin.Time + (index * length);
            return During(
                end - length, end, notices, region.Definition.CapacityAt(series, origin + ((index + PerHour - 1) / PerHour)));
        }

        return [.. Enumerable.Range(0, count).Select(InQuarter)];
    }

    /// <summary>A stamp marks the end of its hour.</summary>
    private static bool Overlaps(Notice notice, Period hours) =>
        notice.From < (hours.To - 1).Time && notice.To > (hours.From - 1).Time;

    /// <summary>The interval is cut wherever a notice starts or ends, and each piece counts by its length.</summary>
    private static Announcement During(DateTimeOffset start, DateTimeOffset end, List<Notice> notices, double capacityMw)
    {
        var inForce = notices.FindAll(notice => notice.From < end && notice.To > start);

        if (inForce.Count == 0 || capacityMw == 0)
        {
            return Announcement.None;
        }

        var inside = inForce.SelectMany(notice => new[] { notice.From, notice.To }).Where(time => time > start && time < end);
        DateTimeOffset[] cuts = [start, .. inside.Distinct().Order(), end];
        double lostMw = 0, limitMw = 0, limitedPart = 0;

        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            var part = (to - from) / (end - start);
            var byKind = inForce.Where(notice => notice.From <= from && notice.To >= to).ToLookup(notice => notice.Kind);

            lostMw += part * (capacityMw - UsableMw(byKind[NoticeKind.Outage], capacityMw));

            if (UsableMw(byKind[NoticeKind.Limit], capacityMw) is var limit && limit < capacityMw)
            {
                limitMw += part * limit;
                limitedPart += part;
            }
        }

        return new Announcement(
            Math.Max(0, 1 - (lostMw / capacityMw)), limitedPart > 0 ? limitMw / limitedPart : 0, Math.Min(1, limitedPart));
    }

    /// <summary>
    /// The lowest notice holds for a unit, units' losses add up, and a notice for the whole series may be lower still.
    /// </summary>
    private static double UsableMw(IEnumerable<Notice> notices, double capacityMw)
    {
        var unitLosses = notices
            .Where(notice => notice.Unit is not null)
            .GroupBy(notice => notice.Unit, Farm.IdComparer)
            .Sum(unit => unit.Max(notice => Math.Max(0, (notice.UnitMw ?? capacityMw) - notice.AvailableMw)));
        var whole = notices.Where(notice => notice.Unit is null).Min(notice => (double?)notice.AvailableMw) ?? capacityMw;

        return Math.Max(0, Math.Min(whole, capacityMw - unitLosses));
    }
}
