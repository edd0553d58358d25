using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>What one weather provider usually gives.</summary>
/// <param name="Farms">Those whose runs the model used.</param>
/// <param name="RunSpacing">The usual hours from one run to the next.</param>
internal sealed record UsualProvider(string Name, IReadOnlyList<string> Farms, int RunSpacing);

/// <summary>What a model used in training, so that a forecast can tell what it lacks.</summary>
/// <param name="Weather">The farms whose runs it used, from any provider.</param>
/// <param name="Power">The online references that had measurements; none if the model ignores them.</param>
/// <param name="RunSpacing">The usual hours from one run to the next, where <see cref="Providers"/> does not say.</param>
internal sealed record UsualInputs(IReadOnlyList<string> Weather, IReadOnlyList<string> Power, int RunSpacing)
{
    private const int Probes = 5;

    /// <summary>Empty for an untrained model, for one that uses no weather, and for one that was stored without them.</summary>
    public IReadOnlyList<UsualProvider> Providers { get; init; } = [];

    /// <summary>A model is taken to use an input if its forecast changes without it.</summary>
    public static UsualInputs Survey(IForecastModel model, TrainingTask task)
    {
        var view = task.View;
        var region = view.Source;

        double[] TotalAt(Region known, Hour origin) =>
            model.Predict(RegionView.Nominal(known, view.Inputs, origin).ForProvider(view.Provider), task.Horizon).Total;

        bool ChangesIn(Region without) => Enumerable.Range(0, Probes)
            .Select(probe => view.Origin - (probe * task.Everything.Length / Probes))
            .Any(origin => !TotalAt(region, origin).SequenceEqual(TotalAt(without, origin)));

        WeatherProvider OnlyReferences(WeatherProvider provider) =>
            provider with { Runs = view.References.ToDictionary(farm => farm.Id, farm => provider.GetRuns(farm.Id)) };

        var usesAllWeather = view.WeatherFarms.Count > view.References.Count
            && ChangesIn(region.With(providers: region.Providers.Select(OnlyReferences)));
        var usesWeather = usesAllWeather || ChangesIn(region.With(providers: []));
        var usesPower = ChangesIn(region.With(power: new Dictionary<string, Measurements>()));

        var names = !usesWeather ? [] : model is IBlendingModel blending ? blending.ProviderNames() : [view.Provider];
        var providers =
            names.Select(name => Describe(view.ForProvider(name), usesAllWeather ? view.WeatherFarms : view.References)).ToList();
        var withPower = view.OnlineReferences.Where(farm => view.Latest(farm.Series, view.Past.Length) is not null);

        return new UsualInputs(
            [.. providers.SelectMany(provider => provider.Farms).Distinct()],
            usesPower ? [.. withPower.Select(farm => farm.Id)] : [],
            providers.FirstOrDefault()?.RunSpacing ?? Core.Weather.RunSpacing.Usual)
        {
            Providers = providers,
        };
    }

    /// <summary>At least one: where training did not record any, those in view.</summary>
    public IEnumerable<UsualProvider> ProvidersIn(RegionView view) => Providers.Count > 0
        ? Providers
        : view.Providers.DefaultIfEmpty(WeatherProvider.DefaultName).Select(name => new UsualProvider(name, Weather, RunSpacing));

    private static UsualProvider Describe(RegionView view, IReadOnlyList<Farm> farms)
    {
        var withRuns = farms.Where(farm => view.Runs(farm).Count > 0).ToList();
        var runTimes = withRuns.SelectMany(farm => view.Runs(farm).TakeLast(60)).Select(run => run.Time).Distinct().Order();

        return new UsualProvider(view.Provider, [.. withRuns.Select(farm => farm.Id)], Core.Weather.RunSpacing.Measure(runTimes));
    }
}
