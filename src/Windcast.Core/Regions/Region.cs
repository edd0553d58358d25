using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Regions;

/// <summary>A region with all its history. Models never get this, only a view of it.</summary>
internal sealed class Region : IPowerHistory
{
    /// <summary>A sum over farms is scaled up for silent ones while they hold less than this share of its capacity.</summary>
    public const double MaxSilentShare = 0.0999;

    /// <param name="power">By farm id as farms.csv spells it, and under <c>total</c> for the whole region.</param>
    /// <param name="weather">By farm id; each farm's runs oldest first.</param>
    public Region(
        RegionDefinition definition,
        IReadOnlyDictionary<string, Measurements> power,
        IReadOnlyDictionary<string, WindRun[]> weather,
        IReadOnlyList<Notice>? notices = null)
    {
        Definition = definition;
        Power = power;
        Weather = weather;
        Notices = notices ?? [];
        MeteredTotal = power.GetValueOrDefault(SeriesId.Total.Name);
        MeasuredPeriod = Period.Spanning(power.Values.Select(measurements => measurements.PowerMw.Period));
        RunTimes = [.. weather.Values.SelectMany(runs => runs).Select(run => run.Time).Distinct().Order()];
    }

    public RegionDefinition Definition { get; }

    public IReadOnlyDictionary<string, Measurements> Power { get; }

    public IReadOnlyDictionary<string, WindRun[]> Weather { get; }

    /// <summary>Every revision of every notice, in any order.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The <c>total</c> series; null where the total is the farms' sum.</summary>
    public Measurements? MeteredTotal { get; }

    /// <summary>Whether every reading is to be taken as given, so that none is flagged or taken for a stop.</summary>
    public bool IsRaw { get; private init; }

    public Period MeasuredPeriod { get; }

    /// <summary>Every time at which any farm has a run, oldest first.</summary>
    public IReadOnlyList<Hour> RunTimes { get; }

    public Measurements PowerOf(Farm farm) => Power.GetValueOrDefault(farm.Id, Measurements.None);

    public WindRun[] RunsOf(Farm farm) => Weather.GetValueOrDefault(farm.Id, []);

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
        double power = 0, reporting = 0, silent = 0, distrusted = 0;

        for (var index = 0; index < farms.Count; index++)
        {
            var capacity = farms[index].CapacityAt(hour);
            var meter = PowerOf(farms[index]);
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

        // Flagged farms are scaled up for while the trusted ones outweigh them, or one flag would cost the whole sum.
        var isKnown = silent < MaxSilentShare * (reporting + silent + distrusted) && distrusted < reporting;
        return isKnown ? power / reporting : double.NaN;
    }

    /// <summary>The same region with its measurements as given.</summary>
    public Region WithoutFlags() =>
        new(Definition, Power.ToDictionary(pair => pair.Key, pair => pair.Value.WithFlags([])), Weather, Notices)
        {
            IsRaw = true,
        };
}
