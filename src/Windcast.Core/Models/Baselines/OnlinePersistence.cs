using Windcast.Core.Views;

namespace Windcast.Core.Models.Baselines;

/// <summary>
/// The OL-Persistence of Pinson and others (2003): the online references' newest power, scaled to the region by capacity.
/// Unlike persistence, it needs only data that arrives live.
/// </summary>
internal sealed record OnlinePersistence : IYardstick
{
    public const string Name = "ol-persistence";

    /// <summary>NaN where it is unknown.</summary>
    public static double ShareIn(RegionView view) =>
        view.OnlineReferences.Count == 0 ? double.NaN : view.LatestOnline(RegionView.MemoryHours)?.Share ?? double.NaN;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var share = ShareIn(view);
        return ShareForecast.OfTotal(horizon, _ => share);
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => OnlinePersistence.Name;

        public Type ModelType => typeof(OnlinePersistence);

        public IForecastModel Train(TrainingTask task) => task.View.OnlineReferences.Count > 0
            ? new OnlinePersistence()
            : throw new DataException("it needs a reference farm whose power arrives online, and there is none.");
    }
}
