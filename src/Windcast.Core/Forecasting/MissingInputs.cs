using Windcast.Core.Availability;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;
using Windcast.Core.Wording;

namespace Windcast.Core.Forecasting;

/// <summary>What a view lacks of a model's usual inputs: said in sentences, and turned into wider quantiles.</summary>
internal sealed class MissingInputs
{
    /// <summary>A measurement older than this, in hours, tells no more than none.</summary>
    private const int MaxPowerAge = 12;

    /// <summary>How much an error grows with each hour by which the run is older than usual.</summary>
    private const double GrowthPerHour = 0.008;

    /// <summary>How much it grows where other farms' wind stands in for a farm's own.</summary>
    private const double GrowthWithoutWeather = 0.6;

    /// <summary>A forecast says so when even its newest measurement is this much later than usual, in hours.</summary>
    private const int StaleHours = Hour.PerDay;

    private const int MaxNamed = 6;

    private readonly RegionView view;
    private readonly FleetView? fleet;
    private readonly int? newestMeasurementAge;
    private readonly UsualInputs usual;

    /// <summary>By farm: the hours by which its newest run is older than usual; null if none reaches past the origin.</summary>
    private readonly Dictionary<Farm, int?> runLateness;

    /// <summary>
    /// By farm: the hours by which its newest measurement is older than usual, up to <see cref="MaxPowerAge"/>.
    /// </summary>
    private readonly Dictionary<Farm, int> powerLateness;

    public MissingInputs(Stages stages, UsualInputs usual)
    {
        view = stages.View;
        fleet = stages.Fleet;
        this.usual = usual;
        newestMeasurementAge = stages.Metered.NewestMeasurementAge();
        Run = view.WeatherFarms.Max(farm => NewestRun(farm));
        runLateness = Working(view.WeatherFarms, usual.Weather).ToDictionary(farm => farm, RunLateness);
        powerLateness = Working(view.OnlineReferences, usual.Power).ToDictionary(farm => farm, PowerLateness);
    }

    /// <summary>The newest run in view.</summary>
    public Hour? Run { get; }

    /// <summary>The references that have a run that reaches past the origin, or a recent measurement.</summary>
    public IReadOnlyList<string> References =>
        [
            .. view.References.Where(farm => RunLateness(farm) is not null || PowerLateness(farm) < MaxPowerAge)
                .Select(farm => farm.Id),
        ];

    /// <summary>Whether the model uses no weather. A yardstick is issued as it is, so it does not count.</summary>
    private bool ReliesOnPowerAlone => fleet is not null && usual.Weather.Count == 0;

    /// <param name="isTrained">An untrained region may never have had measurements, so it is not told that they are old.</param>
    public IEnumerable<string> Sentences(bool isTrained)
    {
        var leastLate = runLateness.Values.Min();

        if (leastLate is null && runLateness.Count > 0)
        {
            yield return "No weather run reaches the hours ahead.";
        }

        if (leastLate > 0)
        {
            yield return $"The latest weather run is missing, so the run of {Run} is used.";
        }

        if (Named(runLateness.Where(farm => farm.Value > leastLate)) is { } behind)
        {
            yield return $"The latest weather run is missing for {behind}, so an older one is used there.";
        }

        if (leastLate is not null && Named(runLateness.Where(farm => farm.Value is null)) is { } without)
        {
            yield return $"There is no weather run for {without}, so the wind of other farms stands in.";
        }

        if (Named(powerLateness.Where(farm => farm.Value > 0 && !HasReading(farm.Key))) is { } silent)
        {
            yield return $"The latest online power is missing for {silent}.";
        }

        if (isTrained && MeasurementLateness() > StaleHours)
        {
            yield return newestMeasurementAge is { } age
                ? $"The newest usable measurement is that of {view.Origin - age}, {age} hours before the origin."
                : $"There is no usable measurement in the {RegionView.MemoryHours / Hour.PerDay} days before the origin.";
        }
    }

    /// <summary>
    /// Whether a model that uses no weather has only measurements that are older than its horizon. Its errors are then unknown,
    /// and no smaller than climatology's.
    /// </summary>
    public bool HasNothingToGoOn(int horizon) => ReliesOnPowerAlone && MeasurementLateness() > Math.Max(horizon, MaxPowerAge);

    /// <summary>For the hours ahead, what to multiply the expected size of a series' errors by. At least 1.</summary>
    public Func<int, double> Widening(SeriesId series, ErrorSize size)
    {
        var weather = Mean(
            series,
            runLateness,
            hours => hours is { } late ? Math.Min(GrowthWithoutWeather, late * GrowthPerHour) : GrowthWithoutWeather);
        var silentShare = Mean(series, powerLateness, hours => Math.Sign(hours));
        var silentHours = silentShare > 0 ? (int)Math.Round(Mean(series, powerLateness, hours => hours) / silentShare) : 0;

        // Without weather, errors go on growing with the age of the measurement.
        silentHours = ReliesOnPowerAlone ? Math.Max(silentHours, MeasurementLateness()) : silentHours;

        // A forecast from an older measurement errs as one for that many more hours ahead does.
        double Growth(int ahead) =>
            Enumerable.Range(ahead, Math.Min(silentHours, Forecast.MaxHorizon) + 1).Max(size.AtHorizon) / size.AtHorizon(ahead);

        return ahead => (1 + weather) * (silentShare > 0 ? double.Lerp(1, Growth(ahead), silentShare) : 1);
    }

    private static string? Named<T>(IEnumerable<KeyValuePair<Farm, T>> farms) =>
        farms.Any() ? Listing.Format([.. farms.Select(farm => farm.Key.Id)], MaxNamed) : null;

    /// <summary>By capacity, over the references in the series; over all of them, if it holds none.</summary>
    private double Mean<T>(SeriesId series, Dictionary<Farm, T> byFarm, Func<T, double> figure)
    {
        List<Farm> farms = view.Definition.FarmsIn(series).Where(byFarm.ContainsKey).ToList() is { Count: > 0 } own
            ? own
            : [.. byFarm.Keys];
        return farms.Count == 0
            ? 0
            : farms.Sum(farm => farm.PeakCapacityMw * figure(byFarm[farm])) / farms.Sum(farm => farm.PeakCapacityMw);
    }

    private IEnumerable<Farm> Working(IEnumerable<Farm> farms, IEnumerable<string> ids)
    {
        var wanted = ids.ToHashSet(Farm.IdComparer);
        return farms.Where(farm => wanted.Contains(farm.Id) && farm.CapacityAt(view.Origin) > 0);
    }

    /// <summary>Whether the farm's meter is on time, although its reading was withheld because of a stop, a notice or a fault.</summary>
    private bool HasReading(Farm farm) => fleet?.Assess(farm) is { } status
        && view.Origin - status.Stamp <= view.MeterDelay(farm)
        && status.Conclusion.Reading.Kind != ReadingKind.Missing;

    /// <summary>The hours by which the newest measurement of any kind is older than it usually is.</summary>
    private int MeasurementLateness()
    {
        if (view.References.Any(HasReading))
        {
            return 0;
        }

        var settings = view.Definition.Settings;
        var delay = usual.Power.Count > 0 ? settings.OnlineDelayHours : Math.Max(settings.OnlineDelayHours, settings.TotalDelayHours);
        var isTotalOnTime = view.Latest(SeriesId.Total, settings.TotalDelayHours) is not null && view.Source.MeteredTotal is not null;

        return isTotalOnTime ? 0 : Math.Max(0, (newestMeasurementAge ?? RegionView.MemoryHours) - delay);
    }

    private Hour? NewestRun(Farm farm) => view.Runs(farm) is [.., var newest] ? newest.Time : null;

    private int? RunLateness(Farm farm) => view.Runs(farm) is [.., var newest] && newest.Time + newest.LastLead > view.Origin
        ? Math.Max(0, view.Origin - newest.Time - view.Definition.Settings.NwpDelayHours) / usual.RunSpacing * usual.RunSpacing
        : null;

    private int PowerLateness(Farm farm)
    {
        var delay = view.DelayOf(farm.Series) ?? 0;
        return view.Latest(farm.Series, delay + MaxPowerAge) is { } latest ? Math.Max(0, latest.Age - delay) : MaxPowerAge;
    }
}
