using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Notices;

/// <summary>A farm that stands still, or levels off, just as its notices say has no fault to tell people of.</summary>
internal static class UnexplainedFlags
{
    /// <summary>The share of its capacity that a farm which is out of service may still show, or draw.</summary>
    private const double Noise = 0.025;

    /// <summary>A meter's measurements, without the flags that the newest revisions of its notices explain.</summary>
    /// <param name="name">A farm's id, or <c>total</c>.</param>
    public static Measurements Keep(Region region, string name)
    {
        var meter = region.Power.GetValueOrDefault(name, Measurements.None);

        if (meter.Flags.Count == 0 || region.Notices.Count == 0)
        {
            return meter;
        }

        var series = region.Definition.FindFarm(name)?.Series ?? SeriesId.Total;
        var announcements = new NoticeSchedule(region, DateTimeOffset.MaxValue).Over(series, meter.PowerMw.Period);

        bool IsExplained(Hour hour)
        {
            var capacityMw = region.Definition.CapacityAt(series, hour);
            var allowedMw = announcements[hour].Limit(announcements[hour].Available * capacityMw);

            return allowedMw < capacityMw
                && meter.PowerMw[hour] >= (AnnouncedHistory.FullLoad * allowedMw) - (Noise * capacityMw)
                && meter.PowerMw[hour] <= (AnnouncedHistory.MaxPotential * allowedMw) + (Noise * capacityMw);
        }

        return meter.WithFlags([.. meter.Flags.Where(flag => !IsExplained(flag.Hours.To - 1))]);
    }
}
