using Windcast.Core.Views;

namespace Windcast.Core.Models.Baselines;

/// <summary>The mean of the total.</summary>
internal sealed record Climatology(double Mean) : IYardstick
{
    public ShareForecast Predict(RegionView view, int horizon) => ShareForecast.OfTotal(horizon, _ => Mean);

    internal sealed class Kind : IModelKind
    {
        public string Name => "climatology";

        public Type ModelType => typeof(Climatology);

        public IForecastModel Train(TrainingTask task) => new Climatology(task.RequireTotal().Mean(task.View.Past));
    }
}
