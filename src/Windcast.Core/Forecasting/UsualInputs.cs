using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>What a model used in training, so that a forecast can tell what it lacks.</summary>
/// <param name="Weather">The farms whose runs it used.</param>
/// <param name="Power">The online references that had measurements; none if the model ignores them.</param>
/// <param name="RunSpacing">The usual hours from one run to the next.</param>
internal sealed record UsualInputs(IReadOnlyList<string> Weather, IReadOnlyList<string> Power, int RunSpacing)
{
    private const int Probes = 5;

    /// <summary>A model is taken to use an input if its forecast changes without it.</summary>
    public static UsualInputs Survey(IForecastModel model, TrainingTask task)
    {
        var view = task.View;
        var region = view.Source;

        double[] TotalAt(Region known, Hour origin) =>
            model.Predict(RegionView.Nominal(known, view.Inputs, origin), task.Horizon).Total;

        bool ChangesWith(IReadOnlyDictionary<string, Measurements> power, IReadOnlyDictionary<string, WindRun[]> weather)
        {
            var without = new Region(region.Definition, power, weather);

            return Enumerable.Range(0, Probes)
                .Select(probe => view.Origin - (probe * task.Everything.Length / Probes))
                .Any(origin => !TotalAt(region, origin).SequenceEqual(TotalAt(without, origin)));
        }

        var referencesRuns = view.References.ToDictionary(farm => farm.Id, region.RunsOf);
        var usesAllWeather = view.WeatherFarms.Count > view.References.Count && ChangesWith(region.Power, referencesRuns);
        var usesWeather = usesAllWeather || ChangesWith(region.Power, new Dictionary<string, WindRun[]>());
        var usesPower = ChangesWith(new Dictionary<string, Measurements>(), region.Weather);

        var withRuns = (usesAllWeather ? view.WeatherFarms : view.References).Where(farm => view.Runs(farm).Count > 0).ToList();
        var withPower = view.OnlineReferences.Where(farm => view.Latest(farm.Series, view.Past.Length) is not null);
        var runTimes = withRuns.SelectMany(farm => view.Runs(farm).TakeLast(60)).Select(run => run.Time).Distinct().Order();

        return new UsualInputs(
            usesWeather ? [.. withRuns.Select(farm => farm.Id)] : [],
            usesPower ? [.. withPower.Select(farm => farm.Id)] : [],
            Core.Weather.RunSpacing.Measure(runTimes));
    }
}
