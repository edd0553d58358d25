using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Tests.Models;

/// <summary>Ways to make a region with a known twist, and to put a model through it.</summary>
internal static class RegionEdits
{
    public static Region WithFarms(this Region region, Func<IReadOnlyList<Farm>, IEnumerable<Farm>> change) => new(
        new RegionDefinition("made", region.Definition.Settings, [.. change(region.Definition.Farms)]),
        region.Power,
        region.Weather);

    public static Region WithSettings(this Region region, Func<RegionSettings, RegionSettings> change) => new(
        new RegionDefinition("made", change(region.Definition.Settings), region.Definition.Farms), region.Power, region.Weather);

    /// <param name="factor">By the series' name and the hour.</param>
    public static Region WithPowerTimes(this Region region, Func<string, Hour, double> factor) => new(
        region.Definition,
        region.Power.ToDictionary(
            pair => pair.Key,
            pair => new Measurements(
                HourlySeries.Of(region.MeasuredPeriod, hour => pair.Value.PowerMw[hour] * factor(pair.Key, hour)))),
        region.Weather);

    public static Farm WithCapacities(this Farm farm, params CapacityStep[] steps) =>
        new(farm.Id, steps) { Position = farm.Position, Subregion = farm.Subregion, Online = farm.Online };

    /// <summary>Validates on the last quarter.</summary>
    /// <param name="options">Each like <c>rules=2</c>.</param>
    public static IForecastModel Train(this Region region, string model, Hour until, int horizon, params string[] options)
    {
        var view = RegionView.ForTraining(region, ModelInputs.For(region.Definition), until);

        return ModelCatalog.Named(model).Train(new TrainingTask(view, until - (view.Past.Length / 4), horizon)
        {
            Options = options.Select(option => option.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]),
        });
    }

    public static RegionView At(this Region region, Hour origin) =>
        RegionView.Nominal(region, ModelInputs.For(region.Definition), origin);

    /// <summary>The total's mean absolute error, as a share of capacity.</summary>
    public static double Score(this Region region, IForecastModel model, IEnumerable<Hour> origins, int horizon)
    {
        var total = region.Measured(SeriesId.Total);

        IEnumerable<double> Errors(Hour origin) =>
            model.Predict(region.At(origin), horizon).Total.Select((share, index) => share - total[origin + index + 1]);

        return origins.SelectMany(Errors).Average(Math.Abs);
    }
}
