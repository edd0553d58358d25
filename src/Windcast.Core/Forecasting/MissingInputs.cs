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

    /// <summary>A forecast says so when even its newest measurement is this much later than usual, in hours.</summary>
    private const int StaleHours = Hour.PerDay;

    /// <summary>While another provider is on time, a late one costs only this share of what it would cost alone.</summary>
    private const double OtherProvidersShare = 0.5;

    private const int MaxNamed = 6;

    private readonly RegionView view;
    private readonly FleetView? fleet;
    private readonly UsualInputs usual;
    private readonly List<MissingWeather> providers;
    private readonly int? newestMeasurementAge;

    /// <summary>
    /// By farm: the hours by which its newest measurement is older than usual, up to <see cref="MaxPowerAge"/>.
    /// </summary>
    private readonly Dictionary<Farm, int> powerLateness;

    public MissingInputs(Stages stages, UsualInputs usual)
    {
        var withPower = usual.Power.ToHashSet(Farm.IdComparer);

        view = stages.View;
        fleet = stages.Fleet;
        this.usual = usual;
        providers = [.. usual.ProvidersIn(view).Select(provider => new MissingWeather(view, provider))];
        newestMeasurementAge = stages.Metered.NewestMeasurementAge();
        powerLateness = view.OnlineReferences
            .Where(farm => withPower.Contains(farm.Id) && farm.CapacityAt(view.Origin) > 0)
            .ToDictionary(farm => farm, PowerLateness);
    }

    /// <summary>The newest run in view.</summary>
    public Hour? Run => providers.Max(provider => provider.Run);

    public IReadOnlyList<ProviderUse> Providers => [.. providers.Select(provider => provider.Use).OfType<ProviderUse>()];

    /// <summary>The references that have a run that reaches past the origin, or a recent measurement.</summary>
    public IReadOnlyList<string> References =>
    [
        .. view.References.Where(farm => providers.Any(provider => provider.Reaches(farm)) || PowerLateness(farm) < MaxPowerAge)
            .Select(farm => farm.Id),
    ];

    /// <summary>Whether the model uses no weather. A yardstick is issued as it is, so it does not count.</summary>
    private bool ReliesOnPowerAlone => fleet is not null && usual.Weather.Count == 0;

    /// <param name="isTrained">An untrained region may never have had measurements, so it is not told that they are old.</param>
    public IEnumerable<string> Sentences(bool isTrained)
    {
        foreach (var sentence in providers.SelectMany(provider => provider.Sentences()))
        {
            yield return sentence;
        }

        var silent = powerLateness.Where(farm => farm.Value > 0 && !HasReading(farm.Key)).Select(farm => farm.Key.Id).ToList();

        if (silent.Count > 0)
        {
            yield return $"The latest online power is missing for {Listing.Format(silent, MaxNamed)}.";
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
        var growths = providers.ConvertAll(provider => provider.Growth(series));
        var weather = double.Lerp(growths.Min(), growths.Average(), OtherProvidersShare);

        var silentShare = FarmAverage.Compute(view.Definition, series, powerLateness, hours => Math.Sign(hours));
        var meanLateness = FarmAverage.Compute(view.Definition, series, powerLateness, hours => hours);
        var silentHours = silentShare > 0 ? (int)Math.Round(meanLateness / silentShare) : 0;

        // Without weather, errors go on growing with the age of the measurement.
        silentHours =
            ReliesOnPowerAlone ? Math.Min(Math.Max(silentHours, MeasurementLateness()), Forecast.MaxHorizon) : silentHours;

        // A forecast from an older measurement errs as one for that many more hours ahead does.
        double Growth(int ahead) => Enumerable.Range(ahead, silentHours + 1).Max(size.AtHorizon) / size.AtHorizon(ahead);

        return ahead => (1 + weather) * (silentShare > 0 ? double.Lerp(1, Growth(ahead), silentShare) : 1);
    }

    /// <summary>
    /// Whether the farm's meter is on time, even if its reading is withheld because of a stop, a notice or a fault.
    /// </summary>
    private bool HasReading(Farm farm) => fleet?.Assess(farm) is { } status
        && view.Origin - status.Stamp <= view.MeterDelay(farm)
        && status.Conclusion.Reading.Kind != ReadingKind.Missing;

    private bool HasTotalReading() => fleet?.AssessTotal()?.Conclusion.Reading.Kind is ReadingKind.Usable;

    /// <summary>The hours by which the newest measurement of any kind is older than it usually is.</summary>
    private int MeasurementLateness()
    {
        var settings = view.Definition.Settings;
        var isTotalOnTime =
            view.Source.MeteredTotal is not null && view.Latest(SeriesId.Total, settings.TotalDelayHours) is not null;
        var delay =
            usual.Power.Count > 0 ? settings.OnlineDelayHours : Math.Max(settings.OnlineDelayHours, settings.TotalDelayHours);

        return isTotalOnTime || HasTotalReading() || view.References.Any(HasReading)
            ? 0
            : Math.Max(0, (newestMeasurementAge ?? RegionView.MemoryHours) - delay);
    }

    private int PowerLateness(Farm farm)
    {
        var delay = view.GetDelay(farm.Series) ?? 0;
        return view.Latest(farm.Series, delay + MaxPowerAge) is { } latest ? Math.Max(0, latest.Age - delay) : MaxPowerAge;
    }
}
