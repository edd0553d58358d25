using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Tests.Models;

/// <summary>Puts a model through a region, without the steps that turn its output into a forecast.</summary>
internal static class ModelTrials
{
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
