using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Capacity;

/// <summary>
/// The RPC forecast of the farm that correlates best with the total, scaled by capacity. This is the baseline of Pinson and
/// others (2003), Section II.B, except that they forecast the farm with a fuzzy neural network. Using the RPC lets it be
/// compared with the other models that scale by capacity.
/// </summary>
internal sealed record ScaledFarm(FarmRpc Farm) : IForecastModel
{
    /// <summary>
    /// The farm's correlation with the total. It is the lowest possible number if that is unknown, or if the farm has left the
    /// region.
    /// </summary>
    public static double Representativeness(TrainingTask task, Farm farm, ReadOnlySpan<double> total)
    {
        var correlation = KnownValues.Correlation(task.View.History(farm.Series).Values, total);
        return double.IsNaN(correlation) || farm.CapacityAt(task.View.Origin) == 0 ? double.MinValue : correlation;
    }

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var shares = Farm.Predict(view, horizon);
        return new ShareForecast(shares) { [SeriesId.OfFarm(Farm.Curves.FarmId)] = [.. shares] };
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => "scaled-farm";

        public Type ModelType => typeof(ScaledFarm);

        public IForecastModel Train(TrainingTask task)
        {
            var farms = FarmRpc.TrainAll(task);
            var total = task.RequireTotal();

            Farm Listed(FarmRpc farm) => task.View.Definition.FindFarm(farm.Curves.FarmId)!;

            return new ScaledFarm(farms.MaxBy(farm => Representativeness(task, Listed(farm), total.Values))!);
        }
    }
}
