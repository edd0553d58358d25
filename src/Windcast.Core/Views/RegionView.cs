using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Views;

/// <summary>A measurement, and how many hours before the origin its stamp lies.</summary>
internal readonly record struct RecentShare(double Share, int Age);

/// <summary>
/// A region as it was known at an origin: the only way in which a model sees data. It shows the references' NWP and
/// power, and the delayed total and sub-regions. Power is a share of the capacity of its time, NaN where unknown.
/// </summary>
internal sealed class RegionView
{
    /// <summary>A forecast sees nothing older than this, so that its cost does not grow with the history.</summary>
    public const int MemoryHours = 45 * Hour.PerDay;

    /// <summary>A run older than this says nothing that a forecast should use.</summary>
    private const int OldestRunHours = 10 * Hour.PerDay;

    private readonly Region region;
    private readonly ArrivalDelays delays;
    private readonly Hour earliest;
    private readonly bool isLive;

    private RegionView(Region region, ArrivalDelays delays, Hour origin, Hour earliest, bool isLive)
    {
        this.region = region;
        this.delays = delays;
        this.earliest = earliest;
        this.isLive = isLive;
        Origin = origin;
    }

    public Hour Origin { get; }

    public RegionDefinition Definition => region.Definition;

    /// <summary>In farm order.</summary>
    public IReadOnlyList<Farm> References => delays.References;

    /// <summary>The references whose power arrives live.</summary>
    public IReadOnlyList<Farm> OnlineReferences => delays.OnlineReferences;

    /// <summary>The stamps from the first measurement in view to the origin.</summary>
    public Period Past =>
        new(Hour.Max(earliest, region.MeasuredPeriod.IsEmpty ? Origin + 1 : region.MeasuredPeriod.From), Origin + 1);

    /// <summary>What had arrived by the region's nominal delays.</summary>
    public static RegionView Nominal(Region region, ModelInputs inputs, Hour origin) =>
        new(region, new ArrivalDelays(region, inputs), origin, origin - MemoryHours, isLive: false);

    /// <summary>For a region that holds only what has really arrived: everything in it up to the origin.</summary>
    public static RegionView Live(Region region, ModelInputs inputs, Hour origin) =>
        new(region, new ArrivalDelays(region, inputs), origin, origin - MemoryHours, isLive: true);

    /// <summary>As <see cref="Nominal"/>, back to the first measurement.</summary>
    public static RegionView ForTraining(Region region, ModelInputs inputs, Hour origin) =>
        new(region, new ArrivalDelays(region, inputs), origin, new Hour(int.MinValue / 2), isLive: false);

    /// <summary>The view of an origin no later than this one, by the nominal delays. It costs one small object.</summary>
    public RegionView Rewind(Hour origin)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(origin, Origin);
        return new RegionView(region, delays, origin, earliest, isLive: false);
    }

    /// <summary>The nominal hours between a stamp and its arrival; null for a farm that is no reference.</summary>
    public int? DelayOf(SeriesId series) => delays.HoursFor(series);

    public double Share(SeriesId series, Hour hour) =>
        KnownUntil(series) is { } until && earliest <= hour && hour <= until ? region.Share(series, hour, until) : double.NaN;

    /// <summary>All of a series that is in view. It is built on each call: keep it.</summary>
    public HourlySeries History(SeriesId series) => HourlySeries.Generate(Past, hour => Share(series, hour));

    /// <summary>The newest known value that is at most <paramref name="oldestAge"/> hours old.</summary>
    public RecentShare? Latest(SeriesId series, int oldestAge) => Newest(oldestAge, hour => Share(series, hour));

    /// <summary>The total up to the origin, whatever its delay. For the yardstick alone: it may not be known live.</summary>
    public RecentShare? LatestTrueTotal() => Newest(MemoryHours, hour => region.Share(SeriesId.Total, hour, Origin));

    /// <summary>The share of their joint capacity that those of <paramref name="farms"/> with a known value produced.</summary>
    public double JointShare(IReadOnlyList<Farm> farms, Hour hour)
    {
        var mean = default(WeightedMean);

        foreach (var farm in farms)
        {
            mean.Add(Share(farm.Series, hour), farm.CapacityAt(hour));
        }

        return mean.Value;
    }

    /// <summary>The newest known <see cref="JointShare"/> of the online references.</summary>
    public RecentShare? LatestOnline(int oldestAge) => Newest(oldestAge, hour => JointShare(OnlineReferences, hour));

    /// <summary>The wind speed measured at a reference, in m/s. It arrives with the farm's power.</summary>
    public double MeasuredWindSpeed(Farm farm, Hour hour) =>
        earliest <= hour && hour <= KnownUntil(farm.Series) ? region.PowerOf(farm).WindSpeed[hour] : double.NaN;

    /// <summary>A reference's runs that have arrived, oldest first.</summary>
    public ArraySegment<WindRun> Runs(Farm farm)
    {
        var runs = delays.HoursFor(farm.Series) is null ? [] : region.RunsOf(farm);
        var first = WindRun.CountBefore(runs, earliest);
        var end = WindRun.CountBefore(runs, Origin + 1 - (isLive ? 0 : Definition.Settings.NwpDelayHours));

        return new ArraySegment<WindRun>(runs, first, Math.Max(0, end - first));
    }

    /// <summary>From the newest run that has arrived and covers <paramref name="time"/>.</summary>
    public Wind WindAt(Farm farm, Hour time, int height)
    {
        var runs = Runs(farm);

        for (var index = runs.Count - 1; index >= 0 && time - runs[index].Time <= OldestRunHours; index--)
        {
            if (runs[index].At(time - runs[index].Time, height) is { IsKnown: true } wind)
            {
                return wind;
            }
        }

        return Wind.Missing;
    }

    private Hour? KnownUntil(SeriesId series) => delays.HoursFor(series) is { } delay ? Origin - (isLive ? 0 : delay) : null;

    private RecentShare? Newest(int oldestAge, Func<Hour, double> shareAt)
    {
        for (var age = 0; age <= oldestAge && Origin - age >= earliest; age++)
        {
            if (shareAt(Origin - age) is var share and not double.NaN)
            {
                return new RecentShare(share, age);
            }
        }

        return null;
    }
}
