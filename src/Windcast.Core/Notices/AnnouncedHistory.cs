using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Notices;

/// <summary>Sets each farm's past readings against the notices of their hours.</summary>
internal sealed class AnnouncedHistory
{
    /// <summary>With less than this share of a farm in service, scaling its reading up would mostly magnify noise.</summary>
    public const double MinAvailable = 0.15;

    /// <summary>A reading may exceed the announced capacity by this factor without contradicting the notice.</summary>
    public const double MaxPotential = 1.05;

    /// <summary>Above this share of the announced capacity, level power is explained by the outage and is no fault.</summary>
    public const double FullLoad = 0.8;

    private readonly Region region;
    private readonly Dictionary<SeriesId, Announcements> bySeries = [];

    /// <summary>For each sub-region or total with a limit, the hours in which the limit may have held its farms down.</summary>
    private readonly Dictionary<SeriesId, HashSet<Hour>> heldHours = [];

    /// <param name="isLive">Whether a farm's readings arrive early enough to tell when a shared limit was reached.</param>
    public AnnouncedHistory(Region region, NoticeSchedule schedule, Period hours, Func<Farm, bool> isLive)
    {
        var definition = region.Definition;
        SeriesId[] all = [SeriesId.Total, .. definition.Subregions, .. definition.Farms.Select(farm => farm.Series)];

        this.region = region;

        foreach (var series in schedule.IsEmpty ? [] : all)
        {
            if (schedule.Over(series, hours) is { IsEmpty: false } announcements)
            {
                bySeries[series] = announcements;
            }
        }

        foreach (var series in bySeries.Keys.Where(series => series.Kind != SeriesKind.Farm))
        {
            var farms = definition.FarmsIn(series);
            var judgedBy = farms.Any(isLive) ? [.. farms.Where(isLive)] : farms;

            heldHours[series] = [.. hours.Hours().Where(hour => IsSharedLimitReached(series, judgedBy, hour))];
        }
    }

    public bool IsEmpty => bySeries.Count == 0;

    public Announcement At(SeriesId series, Hour hour) =>
        bySeries.TryGetValue(series, out var announcements) ? announcements[hour] : Announcement.None;

    /// <summary>Whether the farm's own limit, its sub-region's or the total's may have held its reading down.</summary>
    public bool IsHeld(Farm farm, Hour hour)
    {
        if (IsEmpty)
        {
            return false;
        }

        var own = At(farm.Series, hour);
        var mw = Math.Max(0, region.GetPower(farm).PowerMw[hour]);

        return (own.MayHaveLimited(mw) && !own.IsLimitExceeded(mw, farm.CapacityAt(hour)))
            || IsHeld(SeriesId.Total, hour)
            || (farm.Subregion is { } name && IsHeld(SeriesId.OfSubregion(name), hour));
    }

    /// <summary>The farm's reading as a share of its capacity. NaN if a flag that no notice explains distrusts it.</summary>
    public double TrustedShare(Farm farm, Hour hour, Hour flagsKnownUntil)
    {
        var meter = region.GetPower(farm);
        var capacity = farm.CapacityAt(hour);
        var available = At(farm.Series, hour).Available;
        var isExplained = available < 1 && meter.PowerMw[hour] / capacity / available is >= FullLoad and <= MaxPotential;

        return capacity > 0
            ? (isExplained ? meter.PowerMw[hour] : meter.TrustedMw(hour, flagsKnownUntil)) / capacity
            : double.NaN;
    }

    /// <summary>
    /// The share that the farm would have given without its notices. NaN where the reading cannot tell: it is held at a
    /// limit, nearly all of the farm is out, or it contradicts the notice.
    /// </summary>
    public double PotentialShare(Farm farm, Hour hour, Hour flagsKnownUntil)
    {
        var share = TrustedShare(farm, hour, flagsKnownUntil);
        var available = At(farm.Series, hour).Available;

        if (IsHeld(farm, hour) || available < MinAvailable)
        {
            return double.NaN;
        }

        return available == 1 ? share : share / available <= MaxPotential ? Math.Min(1, share / available) : double.NaN;
    }

    private bool IsHeld(SeriesId group, Hour hour) => heldHours.TryGetValue(group, out var hours) && hours.Contains(hour);

    /// <summary>The farms that have a reading stand for the whole group, by capacity.</summary>
    private bool IsSharedLimitReached(SeriesId group, IReadOnlyList<Farm> farms, Hour hour)
    {
        var announcement = bySeries[group][hour];

        if (announcement.LimitedPart == 0)
        {
            return false;
        }

        var reporting = farms.Where(farm => !double.IsNaN(region.GetPower(farm).PowerMw[hour])).ToList();
        var measuredMw = reporting.Sum(farm => Math.Max(0, region.GetPower(farm).PowerMw[hour]));
        var capacityMw = region.Definition.CapacityAt(group, hour);
        var scaledMw = measuredMw * capacityMw / reporting.Sum(farm => farm.CapacityAt(hour));

        return announcement.MayHaveLimited(scaledMw) && !announcement.IsLimitExceeded(measuredMw, capacityMw);
    }
}
