using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Rpc;

/// <summary>The Regressive Power Curve model of one reference farm.</summary>
/// <param name="MeanShare">The farm's utilisation over the training period.</param>
internal sealed record FarmRpc(FarmCurves Curves, OnlineCorrection Correction, double MeanShare)
{
    /// <summary>Enough to fit the three coefficients of the online correction.</summary>
    public const int MaxOrigins = 2500;

    /// <summary>Trains a model for each reference that has enough runs and measurements.</summary>
    /// <exception cref="DataException">No reference has enough.</exception>
    public static FarmRpc[] TrainAll(TrainingTask task)
    {
        var views = task.Origins(task.Everything, MaxOrigins).Select(task.View.Rewind).ToList();
        FarmRpc[] farms =
        [
            .. InParallel.Map(task.RequireWeather(), farm => Train(task, views, farm), task.Cancellation).OfType<FarmRpc>(),
        ];

        return farms.Length > 0
            ? farms
            : throw task.Lacks("a reference farm's measured power for hours that its weather runs cover");
    }

    /// <summary>Shares of capacity from one hour ahead; NaN where no run covers the hour.</summary>
    public double[] Predict(RegionView view, int horizon)
    {
        var latest = view.Latest(SeriesId.OfFarm(Curves.FarmId), OnlineCorrection.MaxMeasurementAge);
        var shares = new double[horizon];

        for (var ahead = 1; ahead <= horizon; ahead++)
        {
            shares[ahead - 1] = Correction.Apply(Curves.At(view, view.Origin + ahead), latest, ahead);
        }

        return shares;
    }

    /// <summary>For each hour ahead, all the farms' shares. A farm with no run for that hour follows the others.</summary>
    public static FarmShares PredictAll(FarmRpc[] farms, RegionView view, int horizon) => FarmShares.FillGaps(
        Array.ConvertAll(farms, farm => farm.Predict(view, horizon)), Array.ConvertAll(farms, farm => farm.MeanShare));

    private static FarmRpc? Train(TrainingTask task, List<RegionView> views, Farm farm)
    {
        var share = task.View.History(farm.Series);

        if (FarmCurves.Fit(farm, task.View.Runs(farm), share, task.View.Past, task.ValidateFrom) is not { } curves)
        {
            return null;
        }

        var correction = !task.View.OnlineReferences.Contains(farm) ? OnlineCorrection.None : OnlineCorrection.Fit(
            views,
            task.Horizon,
            (view, ahead) => curves.At(view, view.Origin + ahead),
            view => view.Latest(farm.Series, OnlineCorrection.MaxMeasurementAge),
            share);

        return new FarmRpc(curves, correction, share.Mean(task.View.Past));
    }
}
