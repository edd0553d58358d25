using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>What a model used in training, so that a forecast can tell what it lacks.</summary>
/// <param name="Weather">The references that had runs; none if the model ignores them.</param>
/// <param name="Power">The online references that had measurements; none if the model ignores them.</param>
/// <param name="RunSpacing">The usual hours from one run to the next.</param>
internal sealed record UsualInputs(IReadOnlyList<string> Weather, IReadOnlyList<string> Power, int RunSpacing)
{
    public const int UsualRunSpacing = 12;

    private const int Probes = 3;

    /// <summary>A model is taken to use an input if its forecast changes without it.</summary>
    public static UsualInputs Survey(IForecastModel model, Region region, ModelInputs inputs, TrainingTask task)
    {
        double[] TotalAt(Region known, Hour origin) =>
            model.Predict(RegionView.Nominal(known, inputs, origin), task.Horizon).Total;

        bool Misses(Region without) => Enumerable.Range(0, Probes)
            .Select(probe => task.View.Origin - (probe * task.Everything.Length / Probes))
            .Any(origin => !TotalAt(region, origin).SequenceEqual(TotalAt(without, origin)));

        var view = task.View;
        var usesWeather = Misses(new Region(region.Definition, region.Power, new Dictionary<string, WindRun[]>()));
        var usesPower = Misses(new Region(region.Definition, new Dictionary<string, Measurements>(), region.Weather));
        var withRuns = view.References.Where(farm => view.Runs(farm).Count > 0).Select(farm => farm.Id);
        var withPower = view.OnlineReferences.Where(farm => view.Latest(farm.Series, view.Past.Length) is not null);

        return new UsualInputs(
            usesWeather ? [.. withRuns] : [],
            usesPower ? [.. withPower.Select(farm => farm.Id)] : [],
            MedianSpacing(view));
    }

    private static int MedianSpacing(RegionView view)
    {
        Hour[] times =
            [.. view.References.SelectMany(farm => view.Runs(farm).TakeLast(60)).Select(run => run.Time).Distinct().Order()];
        int[] gaps = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier).Order()];

        return gaps.Length == 0 ? UsualRunSpacing : gaps[gaps.Length / 2];
    }
}
