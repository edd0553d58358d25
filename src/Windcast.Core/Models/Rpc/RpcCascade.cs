using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Rpc;

/// <summary>
/// Siebert and Kariniotakis (2006): an RPC for each reference, combined linearly into the total for each horizon.
/// </summary>
/// <param name="Upscaling">Index 0 is one hour ahead.</param>
internal sealed record RpcCascade(FarmRpc[] Farms, LinearFit[] Upscaling) : IForecastModel
{
    public const string Name = "rpc";

    /// <summary>
    /// The ridge penalty for each farm: nothing for a handful, and enough to steady hundreds on a short history.
    /// </summary>
    private const double RidgePerFarm = 2e-4;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var byFarm = Array.ConvertAll(Farms, farm => farm.Predict(view, horizon));
        var byHour = ByHour(Farms, byFarm);
        var forecast = ShareForecast.OfTotal(horizon, ahead => Upscaling[ahead - 1].At(byHour[ahead - 1]));

        foreach (var (index, farm) in Farms.Index())
        {
            forecast[SeriesId.OfFarm(farm.Curves.FarmId)] = [.. byHour.Select(shares => shares[index])];
        }

        return forecast;
    }

    private static double[][] ByHour(FarmRpc[] farms, double[][] byFarm)
    {
        var means = Array.ConvertAll(farms, farm => farm.MeanShare);
        return [.. byFarm[0].Select((_, hour) => GapFilling.FromOthers(Array.ConvertAll(byFarm, shares => shares[hour]), means))];
    }

    private static LinearFit[] FitUpscaling(TrainingTask task, FarmRpc[] farms, HourlySeries total)
    {
        var origins = task.Origins(task.Everything, FarmRpc.MaxOrigins);
        var inputs = InParallel.Map(
            origins.Select(task.View.Rewind),
            view => ByHour(farms, Array.ConvertAll(farms, farm => farm.Predict(view, task.Horizon))),
            task.Cancellation);

        task.Progress(0.8);

        LinearFit? FitAhead(int ahead) => LinearFit.Solve(
            [.. farms.Select((_, farm) => Array.ConvertAll(inputs, byHour => byHour[ahead - 1][farm]))],
            [.. origins.Select(origin => total[origin + ahead])],
            TrainingTask.MinExamples,
            RidgePerFarm * farms.Length);

        // No run reaches the last hours ahead by the nominal delay. One that comes early takes the last fit that there is.
        var fits = InParallel.Map(Enumerable.Range(1, task.Horizon), FitAhead, task.Cancellation);
        var last = fits.FirstOrDefault(fit => fit is not null)
            ?? throw task.Lacks("measurements of the total for hours that the runs cover");

        return Array.ConvertAll(fits, fit => last = fit ?? last);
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
