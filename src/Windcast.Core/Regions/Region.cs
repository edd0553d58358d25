using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Regions;

/// <summary>A region with all its history. Models never get this, only a view of it.</summary>
internal sealed class Region : IPowerHistory
{
    /// <summary>A sum over farms is scaled up for silent ones while they hold less than this share of its capacity.</summary>
    public const double MaxSilentShare = 0.0999;

    /// <param name="power">By farm id as farms.csv spells it, and under <c>total</c> for the whole region.</param>
    /// <param name="weather">The default provider's runs, by farm id; each farm's oldest first.</param>
    public Region(
        RegionDefinition definition,
        IReadOnlyDictionary<string, Measurements> power,
        IReadOnlyDictionary<string, WindRun[]> weather,
        IReadOnlyList<Notice>? notices = null)
        : this(
            definition, power, [new(WeatherProvider.DefaultName, definition.Settings.NwpDelayHours, weather)], notices ?? [], [])
    {
    }

    private Region(
        RegionDefinition definition,
        IReadOnlyDictionary<string, Measurements> power,
        IEnumerable<WeatherProvider> providers,
        IReadOnlyList<Notice> notices,
        IReadOnlyList<Rival> rivals)
    {
        Definition = definition;
        Power = power;
        Notices = notices;
        Rivals = rivals;
        Providers =
        [
            .. providers.Where(provider => provider.Runs.Count > 0)
                .OrderBy(provider => provider.Name != WeatherProvider.DefaultName)
                .ThenBy(provider => provider.Name, WeatherProvider.NameComparer),
        ];
        FirstProvider = Providers.Count > 0
            ? Providers[0]
            : new(WeatherProvider.DefaultName, definition.Settings.NwpDelayHours, new Dictionary<string, WindRun[]>());
        MeteredTotal = power.GetValueOrDefault(SeriesId.Total.Name);
        MeasuredPeriod = Period.Spanning(power.Values.Select(measurements => measurements.PowerMw.Period));

        var runs = Providers.SelectMany(provider => provider.RunTimes().Select(time => (time, provider.DelayHours))).ToList();
        RunTimes = [.. runs.Select(run => run.time).Distinct().Order()];
        RunArrivals = [.. runs.Select(run => run.time + run.DelayHours).Distinct().Order()];
    }

    public RegionDefinition Definition { get; }

    public IReadOnlyDictionary<string, Measurements> Power { get; }

    /// <summary>Those that have runs: the default provider first, and the others by name.</summary>
    public IReadOnlyList<WeatherProvider> Providers { get; }

    /// <summary>For work that takes one provider. It has no runs if the region has none.</summary>
    public WeatherProvider FirstProvider { get; }

    /// <summary>The runs of <see cref="FirstProvider"/>.</summary>
    public IReadOnlyDictionary<string, WindRun[]> Weather => FirstProvider.Runs;

    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>Every revision of every notice, in any order.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The <c>total</c> series; null where the total is the farms' sum.</summary>
    public Measurements? MeteredTotal { get; }

    /// <summary>Whether every reading is to be taken as given, so that none is flagged or taken for a stop.</summary>
    public bool IsRaw { get; private init; }

    public Period MeasuredPeriod { get; }

    /// <summary>Every time at which any provider has a run, oldest first.</summary>
    public IReadOnlyList<Hour> RunTimes { get; }

    /// <summary>Every hour at which a run arrives, by its provider's delay, oldest first.</summary>
    public IReadOnlyList<Hour> RunArrivals { get; }

    public Measurements GetPower(Farm farm) => Power.GetValueOrDefault(farm.Id, Measurements.None);

    /// <summary>From <see cref="FirstProvider"/>.</summary>
    public WindRun[] GetRuns(Farm farm) => FirstProvider.GetRuns(farm.Id);

    /// <summary>A copy with the given parts replaced.</summary>
    public Region With(
        RegionDefinition? definition = null,
        IReadOnlyDictionary<string, Measurements>? power = null,
        IEnumerable<WeatherProvider>? providers = null,
        IReadOnlyList<Notice>? notices = null,
        IReadOnlyList<Rival>? rivals = null) =>
        new(definition ?? Definition, power ?? Power, providers ?? Providers, notices ?? Notices,
            rivals ?? Rivals)
        { IsRaw = IsRaw };

    /// <summary>
    /// The region with each hour's power replaced by the mean of some of its quarters; unknown where readings are hourly.
    /// </summary>
    public Region WithinHour(int firstQuarter, int quarters) =>
        With(power: Power.ToDictionary(
            pair => pair.Key, pair => new Measurements(pair.Value.Fine?.Mean(firstQuarter, quarters) ?? HourlySeries.Empty)));

    /// <summary>The region with only these providers' runs; with null, as it is.</summary>
    /// <exception cref="UsageException">A provider is unknown.</exception>
    public Region OnlyProviders(IReadOnlyList<string>? names)
    {
        var known = Providers.Select(provider => provider.Name).ToList();

        if (names?.FirstOrDefault(name => !known.Contains(name, WeatherProvider.NameComparer)) is { } unknown)
        {
            var offer = known.Count > 0 ? $"Its providers are {string.Join(", ", known)}." : "It has no weather runs.";
            throw new UsageException($"The region has no weather provider '{unknown}'. {offer}");
        }

        return names is null
            ? this
            : With(providers: Providers.Where(one => names.Contains(one.Name, WeatherProvider.NameComparer)));
    }

    /// <summary>One region for each step of the hour, whose hourly values are the readings of that step.</summary>
    /// <param name="stepMinutes">15, 30 or 60.</param>
    public Region[] ByStep(int stepMinutes)
    {
        var quarters = stepMinutes * FineReadings.QuartersPerHour / 60;
        var steps = FineReadings.QuartersPerHour / quarters;

        return steps == 1 ? [this] : [.. Enumerable.Range(0, steps).Select(step => WithinHour(step * quarters, quarters))];
    }

    /// <summary>What forecasts are scored against: the share of capacity as measured, flagged or not.</summary>
    public HourlySeries Measured(SeriesId series) =>
        HourlySeries.Generate(MeasuredPeriod, hour => Share(series, hour, flagsKnownUntil: new Hour(int.MinValue)));

    /// <summary>Power as a share of the capacity of its time. NaN where it is unknown or distrusted.</summary>
    public double Share(SeriesId series, Hour hour, Hour flagsKnownUntil)
    {
        if (series.Kind == SeriesKind.Total && MeteredTotal is not null)
        {
            var capacity = Definition.CapacityAt(series, hour);
            return capacity > 0 ? MeteredTotal.TrustedMw(hour, flagsKnownUntil) / capacity : double.NaN;
        }

        var farms = Definition.FarmsIn(series);
        var sum = default(FarmSum);

        for (var index = 0; index < farms.Count; index++)
        {
            sum.Add(farms[index], GetPower(farms[index]), hour, flagsKnownUntil);
        }

        return sum.Share;
    }

    public void Fill(Span<double> shares, SeriesId series, Hour first, Hour flagsKnownUntil)
    {
        var isMetered = series.Kind == SeriesKind.Total && MeteredTotal is not null;
        var sums = new FarmSum[shares.Length];

        foreach (var farm in isMetered ? [] : Definition.FarmsIn(series))
        {
            var meter = GetPower(farm);

            for (var index = 0; index < sums.Length; index++)
            {
                sums[index].Add(farm, meter, first + index, flagsKnownUntil);
            }
        }

        for (var index = 0; index < sums.Length; index++)
        {
            shares[index] = isMetered ? Share(series, first + index, flagsKnownUntil) : sums[index].Share;
        }
    }

    /// <summary>The same region with its measurements as given.</summary>
    public Region WithoutFlags() =>
        new(Definition, Power.ToDictionary(pair => pair.Key, pair => pair.Value.WithFlags([])), Providers, Notices, Rivals)
        {
            IsRaw = true,
        };

    /// <summary>The power of some farms in one hour, and their capacity by whether their readings can be used.</summary>
    private struct FarmSum
    {
        private double power, reporting, silent, distrusted;

        /// <summary>The trusted farms stand in for flagged ones while they have more capacity.</summary>
        public readonly double Share =>
            silent < MaxSilentShare * (reporting + silent + distrusted) && distrusted < reporting
                ? power / reporting
                : double.NaN;

        public void Add(Farm farm, Measurements meter, Hour hour, Hour flagsKnownUntil)
        {
            var capacity = farm.CapacityAt(hour);
            var measured = meter.TrustedMw(hour, flagsKnownUntil);

            if (double.IsNaN(meter.PowerMw[hour]))
            {
                silent += capacity;
            }
            else if (double.IsNaN(measured))
            {
                distrusted += capacity;
            }
            else if (capacity > 0)
            {
                power += measured;
                reporting += capacity;
            }
        }
    }
}
