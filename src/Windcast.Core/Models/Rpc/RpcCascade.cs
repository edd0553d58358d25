using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Rpc;

/// <summary>
/// Siebert and Kariniotakis (2006): an RPC for each reference, combined linearly into the total for each horizon.
/// </summary>
/// <param name="Upscaling">The regression from the farms to the total, for each horizon. Index 0 is one hour ahead.</param>
internal sealed record RpcCascade(FarmRpc[] Farms, LinearFit[] Upscaling) : IForecastModel
{
    public const string Name = "rpc";

    /// <summary>
    /// The ridge penalty grows with the number of farms. It is negligible for a few, and stabilises a fit of hundreds on a
    /// short history.
    /// </summary>
    private const double RidgePerFarm = 2e-4;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var shares = FarmRpc.PredictAll(Farms, view, horizon);
        var forecast = ShareForecast.OfTotal(horizon, ahead => Upscaling[ahead - 1].At(shares.GetHour(ahead)));

        foreach (var (index, farm) in Farms.Index())
        {
            forecast[SeriesId.OfFarm(farm.Curves.FarmId)] = shares.GetFarm(index);
        }

        return forecast;
    }

    private static LinearFit[] FitUpscaling(TrainingTask task, FarmRpc[] farms, HourlySeries total)
    {
        var origins = task.Origins(task.Everything, FarmRpc.MaxOrigins);
        var inputs = InParallel.Map(
            origins.Select(task.View.Rewind),
            view => FarmRpc.PredictAll(farms, view, task.Horizon),
            task.Cancellation);

        task.Progress(0.8);

        LinearFit? FitAhead(int ahead) => LinearFit.Solve(
            [.. farms.Select((_, farm) => Array.ConvertAll(inputs, shares => shares.GetHour(ahead)[farm]))],
            [.. origins.Select(origin => total[origin + ahead])],
            TrainingTask.MinExamples,
            RidgePerFarm * farms.Length);

        var fits = InParallel.Map(Enumerable.Range(1, task.Horizon), FitAhead, task.Cancellation);
        return FillMissingFits(fits) ?? throw task.Lacks("measurements of the total for hours that the runs cover");
    }

    /// <summary>
    /// With the nominal delay, no run reaches the last hours ahead, so they have no fit. A run that arrives early does reach
    /// them, and uses the fit of the nearest earlier horizon. Null if no horizon has a fit.
    /// </summary>
    private static LinearFit[]? FillMissingFits(LinearFit?[] fits)
    {
        if (Array.Find(fits, fit => fit is not null) is not { } previous)
        {
            return null;
        }

        var filled = new LinearFit[fits.Length];

        for (var index = 0; index < fits.Length; index++)
        {
            filled[index] = fits[index] ?? previous;
            previous = filled[index];
        }

        return filled;
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => RpcCascade.Name;

        public Type ModelType => typeof(RpcCascade);

        public IForecastModel Train(TrainingTask task)
        {
            var farms = FarmRpc.TrainAll(task);
            task.Progress(0.5);

            return new RpcCascade(farms, FitUpscaling(task, farms, task.RequireTotal()));
        }
    }
}
