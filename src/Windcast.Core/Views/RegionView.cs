using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Views;

/// <summary>A measurement, and how many hours before the origin its stamp lies.</summary>
internal readonly record struct RecentShare(double Share, int Age);

/// <summary>
/// A region as it was known at an origin: the only way in which a model sees data. It shows weather runs, the references'
/// power, and the delayed total and sub-regions. Power is a share of the capacity of its time, NaN where unknown.
/// </summary>
internal sealed class RegionView
{
    /// <summary>A forecast sees nothing older than this, so that its cost does not grow with the history.</summary>
    public const int MemoryHours = 45 * Hour.PerDay;

    /// <summary>A run older than this says nothing that a forecast should use.</summary>
    private const int MaxRunAgeHours = 10 * Hour.PerDay;

    private readonly Region region;
    private readonly IPowerHistory power;
    private readonly ArrivalDelays delays;
    private readonly Hour earliest;
    private readonly bool isLive;

    private RegionView(Region region, ModelInputs inputs, Hour origin, Hour earliest, bool isLive)
        : this(region, region, new(region.Definition, region.MeteredTotal is not null, inputs), origin, earliest, isLive)
    {
    }

    private RegionView(Region region, IPowerHistory power, ArrivalDelays delays, Hour origin, Hour earliest, bool isLive)
    {
        this.region = region;
        this.power = power;
        this.delays = delays;
        this.earliest = earliest;
        this.isLive = isLive;
        Origin = origin;
    }

    public Hour Origin { get; }

    public RegionDefinition Definition => delays.Definition;

    public ModelInputs Inputs => delays.Inputs;

    /// <summary>
    /// All that the region holds, which in a backtest reaches past the origin. Models must not read it. It is for work that
    /// goes forward in time and is shared between origins.
    /// </summary>
    public Region Source => region;

    /// <summary>In farm order.</summary>
    public IReadOnlyList<Farm> References => delays.References;

    /// <summary>The references whose power arrives live.</summary>
    public IReadOnlyList<Farm> OnlineReferences => delays.OnlineReferences;

    /// <summary>The farms whose weather runs are in view, in farm order.</summary>
    public IReadOnlyList<Farm> WeatherFarms => Inputs.Weather == WeatherScope.All ? Definition.Farms : References;

    /// <summary>The stamps from the first measurement in view to the origin.</summary>
    public Period Past =>
        new(Hour.Max(earliest, region.MeasuredPeriod.IsEmpty ? Origin + 1 : region.MeasuredPeriod.From), Origin + 1);

    /// <summary>What had arrived by the region's nominal delays.</summary>
    public static RegionView Nominal(Region region, ModelInputs inputs, Hour origin) =>
        new(region, inputs, origin, origin - MemoryHours, isLive: false);

    /// <summary>For a region that holds only what has really arrived: everything in it up to the origin.</summary>
    public static RegionView Live(Region region, ModelInputs inputs, Hour origin) =>
        new(region, inputs, origin, origin - MemoryHours, isLive: true);

    /// <summary>As <see cref="Nominal"/>, back to the first measurement.</summary>
    public static RegionView ForTraining(Region region, ModelInputs inputs, Hour origin) =>
        new(region, inputs, origin, new Hour(int.MinValue / 2), isLive: false);

    /// <summary>The view of an origin no later than this one, by the nominal delays. It costs one small object.</summary>
    public RegionView Rewind(Hour origin)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(origin, Origin);
        return new RegionView(region, power, delays, origin, earliest, isLive: false);
    }

    /// <summary>As <see cref="Rewind"/>, with no more memory than a forecast at that origin has.</summary>
    public RegionView RewindForForecast(Hour origin) =>
        new(region, power, delays, Rewind(origin).Origin, Hour.Max(earliest, origin - MemoryHours), isLive: false);

    /// <summary>
    /// The same view with its power taken from <paramref name="history"/>, and without changes of capacity that are still to come.
    /// </summary>
    public RegionView Showing(IPowerHistory history)
    {
        var definition = Definition.WithoutChangesAfter(Origin);
        var arrivals = definition == Definition ? delays : new(definition, region.MeteredTotal is not null, Inputs);

        return new RegionView(region, history, arrivals, Origin, earliest, isLive);
    }

    /// <summary>The newest stamp that can have arrived from a farm's meter, whether or not the farm is a reference.</summary>
    public Hour NewestStamp(Farm farm) => Origin - (isLive ? 0 : MeterDelay(farm));

    /// <summary>The nominal hours between a stamp and its arrival from a farm's meter.</summary>
    public int MeterDelay(Farm farm) =>
        Inputs.UseOnline && farm.Online ? Definition.Settings.OnlineDelayHours : Definition.Settings.TotalDelayHours;

    /// <summary>The nominal hours between a stamp and its arrival; null for a farm that is no reference.</summary>
    public int? DelayOf(SeriesId series) => delays.HoursFor(series);

    public double Share(SeriesId series, Hour hour) =>
        KnownUntil(series) is { } until && earliest <= hour && hour <= until ? power.Share(series, hour, until) : double.NaN;

    /// <summary>All of a series that is in view. It is built on each call: keep it.</summary>
    public HourlySeries History(SeriesId series) => HourlySeries.Generate(Past, hour => Share(series, hour));

    /// <summary>The newest known value that is at most <paramref name="maxAge"/> hours old.</summary>
    public RecentShare? Latest(SeriesId series, int maxAge) => Newest(maxAge, hour => Share(series, hour));

    /// <summary>The hours since the newest known value of the total or of a reference; null if none is in view.</summary>
    public int? NewestMeasurementAge()
    {
        int? newest = null;

        foreach (var series in References.Select(farm => farm.Series).Append(SeriesId.Total))
        {
            newest = Latest(series, newest ?? Past.Length)?.Age ?? newest;
        }

        return newest;
    }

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
    public RecentShare? LatestOnline(int maxAge) => Newest(maxAge, hour => JointShare(OnlineReferences, hour));

    /// <summary>The wind speed measured at a reference, in m/s. It arrives with the farm's power.</summary>
    public double MeasuredWindSpeed(Farm farm, Hour hour) =>
        earliest <= hour && hour <= KnownUntil(farm.Series) ? region.PowerOf(farm).WindSpeed[hour] : double.NaN;

    /// <summary>The runs that have arrived, oldest first; none unless the farm is one of <see cref="WeatherFarms"/>.</summary>
    public ArraySegment<WindRun> Runs(Farm farm)
    {
        var runs = SeesWeatherOf(farm) ? region.RunsOf(farm) : [];
        var first = WindRun.CountBefore(runs, earliest);
        var end = WindRun.CountBefore(runs, Origin + 1 - (isLive ? 0 : Definition.Settings.NwpDelayHours));

        return new ArraySegment<WindRun>(runs, first, Math.Max(0, end - first));
    }

    public bool SeesWeatherOf(Farm farm) => Inputs.Weather == WeatherScope.All || delays.HoursFor(farm.Series) is not null;

    /// <summary>From the newest run that has arrived and covers <paramref name="time"/>.</summary>
    public Wind WindAt(Farm farm, Hour time, int height)
    {
        var runs = Runs(farm);

        for (var index = runs.Count - 1; index >= 0 && time - runs[index].Time <= MaxRunAgeHours; index--)
        {
            if (runs[index].At(time - runs[index].Time, height) is { IsKnown: true } wind)
            {
                return wind;
            }
        }

        return Wind.Missing;
    }

    private Hour? KnownUntil(SeriesId series) => delays.HoursFor(series) is { } delay ? Origin - (isLive ? 0 : delay) : null;

    private RecentShare? Newest(int maxAge, Func<Hour, double> shareAt)
    {
        for (var age = 0; age <= maxAge && Origin - age >= earliest; age++)
        {
            if (shareAt(Origin - age) is var share and not double.NaN)
            {
                return new RecentShare(share, age);
            }
        }

        return null;
    }
}
