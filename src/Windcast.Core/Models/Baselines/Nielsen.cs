using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Baselines;

/// <summary>
/// The reference of Nielsen and others, as Lorenzo and others give it: <c>b + a·y(t)</c>, fitted for each horizon.
/// Where the total arrives late, y(t) is its newest value, and the horizon counts from that value's stamp.
/// </summary>
/// <param name="ByLag">The regression for each lag. Index 0 predicts the total from that of one hour before.</param>
internal sealed record Nielsen(LinearFit[] ByLag) : IYardstick
{
    /// <summary>In hours. An older measurement predicts no better than the mean.</summary>
    private const int MaxLag = 120;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var latest = view.Latest(SeriesId.Total, RegionView.MemoryHours);

        return ShareForecast.OfTotal(horizon, ahead =>
            latest is var (share, age) ? ByLag[Math.Min(ahead + age, ByLag.Length) - 1].At(share) : double.NaN);
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => "nielsen";

        public Type ModelType => typeof(Nielsen);

        public IForecastModel Train(TrainingTask task)
        {
            var total = task.RequireTotal().Values.ToArray();
            var mean = new LinearFit(total.Where(double.IsFinite).Average(), [0]);

            LinearFit FitLag(int lag) => lag < total.Length
                ? LinearFit.Solve([total[..^lag]], total[lag..], TrainingTask.MinExamples) ?? mean
                : mean;

            return new Nielsen([.. Enumerable.Range(1, MaxLag).Select(FitLag), mean]);
        }
    }
}
