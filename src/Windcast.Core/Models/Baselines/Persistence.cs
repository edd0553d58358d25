using Windcast.Core.Views;

namespace Windcast.Core.Models.Baselines;

/// <summary>
/// Forecasts the true total at the origin for every hour ahead (Pinson and others, 2003). In a live forecast, it uses the
/// newest total that has arrived.
/// </summary>
internal sealed record Persistence : IYardstick
{
    public const string Name = "persistence";

    /// <summary>NaN where it is unknown.</summary>
    public static double ShareIn(RegionView view) => view.LatestTrueTotal()?.Share ?? double.NaN;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var share = ShareIn(view);
        return ShareForecast.OfTotal(horizon, _ => share);
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => Persistence.Name;

        public Type ModelType => typeof(Persistence);

        public IForecastModel Train(TrainingTask task) => new Persistence();
    }
}
