using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Capacity;

/// <summary>
/// The upscaling formulas of Ishihara and others, on each reference's RPC. In all three, a "free" farm (one that is no
/// reference) produces the share of its capacity that the references do; they differ in which references, and by what factor.
/// </summary>
/// <param name="UtilisationRatio">The free farms' utilisation over the references'.</param>
/// <param name="BySubregion">Whether a free farm follows its own sub-region's references, where that has any.</param>
internal sealed record CapacityUpscaling(FarmRpc[] Farms, double UtilisationRatio, bool BySubregion) : IForecastModel
{
    public const string Name = "capacity";

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var definition = view.Definition;
        var byFarm = Array.ConvertAll(Farms, farm => farm.Predict(view, horizon));
        var means = Array.ConvertAll(Farms, farm => farm.MeanShare);
        var forecast = new ShareForecast(new double[horizon]);

        for (var index = 0; index < horizon; index++)
        {
            var shares = GapFilling.FromOthers(Array.ConvertAll(byFarm, farm => farm[index]), means);
            var references = Farms.Select((farm, place) => (farm.Curves.FarmId, shares[place])).ToDictionary(Farm.IdComparer);

            foreach (var (series, share) in Upscale(definition, references, view.Origin + index + 1))
            {
                if (!forecast.TryGetValue(series, out var values))
                {
                    forecast[series] = values = new double[horizon];
                }

                values[index] = share;
            }
        }

        return forecast;
    }

    /// <summary>The shares of the total, each sub-region and each reference, from the references' shares by farm id.</summary>
    public IEnumerable<(SeriesId Series, double Share)> Upscale(
        RegionDefinition definition, IReadOnlyDictionary<string, double> references, Hour hour)
    {
        double OfReferences(IEnumerable<Farm> farms) =>
            JointShare(farms.Where(farm => references.ContainsKey(farm.Id)), farm => references[farm.Id], hour);

        var everywhere = OfReferences(definition.Farms);
        var local = definition.Subregions.ToDictionary(series => series.Name, series => OfReferences(definition.FarmsIn(series)));

        double Followed(Farm farm) =>
            BySubregion && farm.Subregion is { } name && !double.IsNaN(local[name]) ? local[name] : everywhere;

        double ShareOf(Farm farm) => references.TryGetValue(farm.Id, out var own) ? own : AsFree(Followed(farm));

        var listed = JointShare(definition.Farms, ShareOf, hour);
        var unmetered = definition.UnmeteredMw / definition.CapacityAt(SeriesId.Total, hour);

        return
        [
            (SeriesId.Total, double.Lerp(listed, BySubregion ? listed : AsFree(everywhere), unmetered)),
            .. definition.Subregions.Select(series => (series, JointShare(definition.FarmsIn(series), ShareOf, hour))),
            .. references.Select(farm => (SeriesId.OfFarm(farm.Key), farm.Value)),
        ];
    }

    /// <summary>NaN where the farms have no capacity.</summary>
    private static double JointShare(IEnumerable<Farm> farms, Func<Farm, double> shareOf, Hour hour)
    {
        double power = 0, capacity = 0;

        foreach (var farm in farms)
        {
            power += farm.CapacityAt(hour) * shareOf(farm);
            capacity += farm.CapacityAt(hour);
        }

        return power / capacity;
    }

    private double AsFree(double referenceShare) => Math.Min(1, UtilisationRatio * referenceShare);

    internal sealed class Kind : IModelKind
    {
        public string Name => CapacityUpscaling.Name;

        public Type ModelType => typeof(CapacityUpscaling);

        public IForecastModel Train(TrainingTask task) => new CapacityUpscaling(FarmRpc.TrainAll(task), 1, BySubregion: false);
    }

    internal sealed class SubregionKind : IModelKind
    {
        public string Name => "capacity-subregion";

        public Type ModelType => typeof(CapacityUpscaling);

        public IForecastModel Train(TrainingTask task) => new CapacityUpscaling(FarmRpc.TrainAll(task), 1, BySubregion: true);
    }

    internal sealed class UtilisationKind : IModelKind
    {
        public string Name => "capacity-utilisation";

        public Type ModelType => typeof(CapacityUpscaling);

        public IForecastModel Train(TrainingTask task)
        {
            var farms = FarmRpc.TrainAll(task);
            var references = task.View.Definition.FarmsNamed(farms.Select(farm => farm.Curves.FarmId));

            return new CapacityUpscaling(farms, Utilisation.RatioOfFreeFarms(task.View, references, task.RequireTotal()), false);
        }
    }
}
