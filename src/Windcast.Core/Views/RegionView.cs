using System.Collections.ObjectModel;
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
internal sealed record RegionView
{
    /// <summary>A forecast sees nothing older than this, so that its cost does not grow with the history.</summary>
    public const int MemoryHours = 45 * Hour.PerDay;

    /// <summary>A run older than this is too old to use.</summary>
    private const int MaxRunAgeHours = 10 * Hour.PerDay;

    private readonly Region region;

    private RegionView(Region region, ModelInputs inputs, Hour origin, Hour earliest, bool isLive)
    {
        this.region = region;
        Weather = region.FirstProvider;
        Power = region;
        Delays = new ArrivalDelays(region.Definition, region.MeteredTotal is not null, inputs);
        Earliest = earliest;
        IsLive = isLive;
        Origin = origin;
    }

    public Hour Origin { get; private init; }

    public RegionDefinition Definition => Delays.Definition;

    public ModelInputs Inputs => Delays.Inputs;

    /// <summary>
    /// All that the region holds, which in a backtest reaches past the origin. Models must not read it. It is for work that
    /// goes forward in time and is shared between origins.
    /// </summary>
    public Region Source => region;

    /// <summary>In farm order.</summary>
    public IReadOnlyList<Farm> References => Delays.References;

    /// <summary>The references whose power arrives live.</summary>
    public IReadOnlyList<Farm> OnlineReferences => Delays.OnlineReferences;

    /// <summary>The farms whose weather runs are in view, in farm order.</summary>
    public IReadOnlyList<Farm> WeatherFarms => Inputs.Weather == WeatherScope.All ? Definition.Farms : References;

    /// <summary>The stamps from the first measurement in view to the origin.</summary>
    public Period Past =>
        new(Hour.Max(Earliest, region.MeasuredPeriod.IsEmpty ? Origin + 1 : region.MeasuredPeriod.From), Origin + 1);

    /// <summary>The provider whose runs <see cref="Runs"/> and <see cref="WindAt"/> give.</summary>
    public string Provider => Weather.Name;

    public int NwpDelayHours => Weather.DelayHours;

    public IReadOnlyList<string> Providers => [.. region.Providers.Select(provider => provider.Name)];

    public IReadOnlyList<string> Rivals => HidesRivals ? [] : [.. region.Rivals.Select(rival => rival.Name)];

    private WeatherProvider Weather { get; init; }

    private IPowerHistory Power { get; init; }

    private ArrivalDelays Delays { get; init; }

    private Hour Earliest { get; init; }

    private bool IsLive { get; init; }

    private bool HidesRivals { get; init; }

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
        return this with { Origin = origin, IsLive = false };
    }

    /// <summary>As <see cref="Rewind"/>, with no more memory than a forecast at that origin has.</summary>
    public RegionView RewindForForecast(Hour origin, int memoryHours = MemoryHours) =>
        Rewind(origin) with { Earliest = Hour.Max(Earliest, origin - memoryHours) };

    /// <summary>
    /// The same view with its power taken from <paramref name="history"/>, and without changes of capacity that are still to
    /// come.
    /// </summary>
    public RegionView Showing(IPowerHistory history)
    {
        var definition = Definition.WithoutChangesAfter(Origin);
        var arrivals = definition == Definition ? Delays : new(definition, region.MeteredTotal is not null, Inputs);

        return this with { Power = history, Delays = arrivals };
    }

    /// <summary>The same view with the runs of another provider; with null, as it is.</summary>
    public RegionView ForProvider(string? name)
    {
        if (name is null || name == Provider)
        {
            return this;
        }

        var found = region.Providers.FirstOrDefault(provider => WeatherProvider.NameComparer.Equals(provider.Name, name));
        return this with
        {
            Weather =
            found ?? new WeatherProvider(name, NwpDelayHours, ReadOnlyDictionary<string, WindRun[]>.Empty)
        };
    }

    /// <summary>The same view with the region's provider as the default one, if it has only one.</summary>
    public RegionView WithOnlyProviderAsDefault() =>
        region.Providers is [var only] ? this with { Weather = only with { Name = WeatherProvider.DefaultName } } : this;

    public RegionView WithoutRivals() => this with { HidesRivals = true };

    /// <summary>
    /// A rival's forecast of an hour, from its newest issue by an hour no later than the origin. NaN if it has none.
    /// </summary>
    public double RivalShare(string name, SeriesId series, Hour hour, Hour issuedBy)
    {
        var asOf = Hour.Min(issuedBy, Origin).Time;

        for (var index = 0; index < region.Rivals.Count && !HidesRivals; index++)
        {
            if (region.Rivals[index].Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                && region.Definition.CapacityAt(series, hour) is var capacityMw and > 0)
            {
                return region.Rivals[index].PowerMw(region.Definition, series, hour, asOf) / capacityMw;
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// By how much of its capacity a meter's last reading in an hour lay above that hour's mean. It is 0 where the readings are
    /// hourly, where the hour is not in view, and for a sum of farms.
    /// </summary>
    public double LastReadingExcess(SeriesId series, Hour hour)
    {
        var meter = series.Kind == SeriesKind.Subregion ? null : region.Power.GetValueOrDefault(series.Name);

        if (meter?.Fine is not { } fine || double.IsNaN(Share(series, hour)))
        {
            return 0;
        }

        var excess = (fine.LastMw[hour] - meter.PowerMw[hour]) / Definition.CapacityAt(series, hour);
        return double.IsFinite(excess) ? excess : 0;
    }

    /// <summary>The newest stamp that can have arrived from a farm's meter, whether or not the farm is a reference.</summary>
    public Hour NewestStamp(Farm farm) => Origin - (IsLive ? 0 : MeterDelay(farm));

    /// <summary>The nominal hours between a stamp and its arrival from a farm's meter.</summary>
    public int MeterDelay(Farm farm) =>
        Inputs.UseOnline && farm.Online ? Definition.Settings.OnlineDelayHours : Definition.Settings.TotalDelayHours;

    /// <summary>The nominal hours between a stamp and its arrival; null for a farm that is no reference.</summary>
    public int? GetDelay(SeriesId series) => Delays.HoursFor(series);

    public double Share(SeriesId series, Hour hour) =>
        KnownUntil(series) is { } until && Earliest <= hour && hour <= until ? Power.Share(series, hour, until) : double.NaN;

    /// <summary>All of a series that is in view. It is built on each call: keep it.</summary>
    public HourlySeries History(SeriesId series) => new(Past.From, Shares(series, Past));

    /// <summary>The <see cref="Share"/> of each of these hours.</summary>
    public double[] Shares(SeriesId series, Period hours)
    {
        var shares = new double[hours.Length];
        Array.Fill(shares, double.NaN);

        if (KnownUntil(series) is { } until && hours.Intersect(new Period(Earliest, until + 1)) is { IsEmpty: false } seen)
        {
            Power.Fill(shares.AsSpan(seen.From - hours.From, seen.Length), series, seen.From, until);
        }

        return shares;
    }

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

    /// <summary>The total up to the origin, whatever its delay. Only persistence may use it: it may not be known live.</summary>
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
        Earliest <= hour && hour <= KnownUntil(farm.Series) ? region.GetPower(farm).WindSpeed[hour] : double.NaN;

    /// <summary>The runs that have arrived, oldest first; none unless the farm is one of <see cref="WeatherFarms"/>.</summary>
    public ArraySegment<WindRun> Runs(Farm farm)
    {
        var runs = SeesWeatherOf(farm) ? Weather.GetRuns(farm.Id) : [];
        var first = WindRun.CountBefore(runs, Earliest);
        var end = WindRun.CountBefore(runs, Origin + 1 - (IsLive ? 0 : NwpDelayHours));

        return new ArraySegment<WindRun>(runs, first, Math.Max(0, end - first));
    }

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

    private bool SeesWeatherOf(Farm farm) => Inputs.Weather == WeatherScope.All || Delays.HoursFor(farm.Series) is not null;

    private Hour? KnownUntil(SeriesId series) => Delays.HoursFor(series) is { } delay ? Origin - (IsLive ? 0 : delay) : null;

    private RecentShare? Newest(int maxAge, Func<Hour, double> shareAt)
    {
        for (var age = 0; age <= maxAge && Origin - age >= Earliest; age++)
        {
            if (shareAt(Origin - age) is var share and not double.NaN)
            {
                return new RecentShare(share, age);
            }
        }

        return null;
    }
}
