using Windcast.Core.Notices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Availability;

/// <summary>A metered total is judged as one more farm, so that a stop shows where no farm has a live meter.</summary>
internal static class WholeRegion
{
    /// <summary>It is not online, so its readings arrive as late as the total's. They are shares, so its capacity is 1.</summary>
    private static readonly Farm StandIn = new("whole region", 1) { Online = false };

    /// <summary>Null unless the total is metered. Announced losses are added back, so only the others are left to find.</summary>
    /// <param name="forecastWind">The mean over the region, in m/s.</param>
    public static FarmReadings? Read(Region region, AnnouncedHistory announced, Period hours, Lazy<HourlySeries> forecastWind)
    {
        if (region.MeteredTotal is not { } meter)
        {
            return null;
        }

        var potential = PotentialHistory.FromNotices(region, announced);
        var faults = FarmReadings.FindFaults(meter, hours);

        Reading ReadHour(Hour hour) =>
            potential.Share(SeriesId.Total, hour, Measurements.IgnoreFlags) is var share and not double.NaN
                ? new Reading(faults.Contains(hour) ? ReadingKind.Faulty : ReadingKind.Usable, share, Announced: 1)
                : Reading.Missing;

        return new FarmReadings(StandIn, hours, ReadHour, meter.WindSpeed, forecastWind.Value);
    }

    /// <summary>Null with too few readings.</summary>
    public static FarmProfile? Learn(FarmReadings? readings, RegionView view, AnnouncedHistory announced)
    {
        var potential = view.Showing(PotentialHistory.FromNotices(view.Source, announced));

        return readings is null
            ? null
            : FarmProfileTrainer.Train([readings], (_, hour) => potential.Share(SeriesId.Total, hour), view.MeterDelay)
                .SingleOrDefault();
    }

    public static FarmTrack? Judge(FarmReadings? readings, FleetProfile profile, RegionView view) =>
        readings is null || profile.Total is null
            ? null
            : new FleetTracker([readings], profile with { Farms = [profile.Total] }, view.MeterDelay, view.Source.IsRaw).Run()[0];
}
