using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Notices;

/// <summary>A farm's potential in one hour, as a share of its capacity. NaN where it is unknown.</summary>
/// <param name="IsEstimate">Whether it comes from the wind and the neighbours, because the reading could not tell.</param>
internal readonly record struct FarmPotential(double Share, bool IsEstimate = false);

/// <summary>
/// The power that a region would have given with every farm in working order and no limits. Models learn and correct on this.
/// An estimate counts in sums, so that one stopped farm does not cost the whole sum, but is never shown as a farm's reading.
/// </summary>
/// <param name="potentialOf">Takes a farm, an hour, and the last stamp that may be used to distrust it.</param>
/// <param name="isTotalInDoubt">Whether a metered total's own readings suggest a stop, for the same hour and stamp.</param>
internal sealed class PotentialHistory(
    Region region,
    AnnouncedHistory announced,
    Func<Farm, Hour, Hour, FarmPotential> potentialOf,
    Func<Hour, Hour, bool>? isTotalInDoubt = null)
    : IPowerHistory
{
    /// <summary>
    /// A metered total says too little of its potential where more than this share of its capacity is in doubt.
    /// </summary>
    private const double MaxLostShare = 0.5;

    /// <summary>The history corrected for notices alone.</summary>
    public static PotentialHistory FromNotices(Region region, AnnouncedHistory announced) =>
        new(region, announced, (farm, hour, knownUntil) => new FarmPotential(announced.PotentialShare(farm, hour, knownUntil)));

    /// <summary>A region's whole history, corrected for the notices that were known at an hour.</summary>
    public static IPowerHistory AsOf(Region region, Hour hour)
    {
        var announced = new AnnouncedHistory(region, new NoticeSchedule(region, hour.Time), region.MeasuredPeriod, _ => true);
        return announced.IsEmpty ? region : FromNotices(region, announced);
    }

    public double Share(SeriesId series, Hour hour, Hour flagsKnownUntil) =>
        series.Kind == SeriesKind.Total && region.MeteredTotal is { } total
            ? MeteredShare(total, hour, flagsKnownUntil)
            : SummedShare(region.Definition.FarmsIn(series), hour, flagsKnownUntil);

    /// <summary>By the same rules for silent and distrusted farms as <see cref="Region.Share"/>.</summary>
    private double SummedShare(IReadOnlyList<Farm> farms, Hour hour, Hour flagsKnownUntil)
    {
        double power = 0, reporting = 0, estimated = 0, silent = 0, distrusted = 0;

        for (var index = 0; index < farms.Count; index++)
        {
            var capacity = farms[index].CapacityAt(hour);

            if (double.IsNaN(region.GetPower(farms[index]).PowerMw[hour]))
            {
                silent += capacity;
            }
            else if (potentialOf(farms[index], hour, flagsKnownUntil) is { Share: not double.NaN } potential)
            {
                power += potential.Share * capacity;
                reporting += potential.IsEstimate ? 0 : capacity;
                estimated += potential.IsEstimate ? capacity : 0;
            }
            else
            {
                distrusted += capacity;
            }
        }

        var isKnown = silent < Region.MaxSilentShare * (reporting + estimated + silent + distrusted)
            && estimated + distrusted < reporting;

        return isKnown ? power / (reporting + estimated) : double.NaN;
    }

    /// <summary>Known losses are added back. A farm with an outage but no usable reading is taken to be like the rest.</summary>
    private double MeteredShare(Measurements total, Hour hour, Hour flagsKnownUntil)
    {
        var definition = region.Definition;
        var capacity = definition.CapacityAt(SeriesId.Total, hour);
        var mw = total.TrustedMw(hour, flagsKnownUntil);

        if (capacity == 0 || double.IsNaN(mw) || IsHeld(SeriesId.Total, hour, mw))
        {
            return double.NaN;
        }

        // A total that arrives before the farms' readings must not give them away.
        var canReadFarms = definition.Settings.TotalDelayHours >= definition.Settings.OnlineDelayHours;
        double addedMw = 0, lostCapacity = 0, estimatedCapacity = 0;
        var hasFarmReading = false;

        foreach (var farm in definition.Farms)
        {
            var own = farm.CapacityAt(hour);
            var reading = canReadFarms ? region.GetPower(farm).PowerMw[hour] : double.NaN;
            var potential = reading <= own ? potentialOf(farm, hour, flagsKnownUntil) : new FarmPotential(double.NaN);

            hasFarmReading |= !double.IsNaN(reading);

            if (double.IsNaN(potential.Share))
            {
                lostCapacity += own * (1 - announced.At(farm.Series, hour).Available);
            }
            else
            {
                addedMw += Math.Max(0, (potential.Share * own) - reading);
                estimatedCapacity += potential.IsEstimate ? own : 0;
            }

            if (double.IsNaN(potential.Share) && IsHeld(farm.Series, hour, double.IsNaN(reading) ? own * mw / capacity : reading))
            {
                return double.NaN;
            }
        }

        var isKnown = lostCapacity + estimatedCapacity <= MaxLostShare * capacity
            && (hasFarmReading || isTotalInDoubt?.Invoke(hour, flagsKnownUntil) != true)
            && !definition.Subregions.Any(series => IsHeld(series, hour, definition.CapacityAt(series, hour) * mw / capacity));

        return isKnown ? (mw + addedMw) / (capacity - lostCapacity) : double.NaN;
    }

    private bool IsHeld(SeriesId series, Hour hour, double mw) =>
        announced.At(series, hour) is var announcement
        && announcement.MayHaveLimited(Math.Max(0, mw))
        && (series.Kind != SeriesKind.Total || !announcement.IsLimitExceeded(mw, region.Definition.CapacityAt(series, hour)));
}
