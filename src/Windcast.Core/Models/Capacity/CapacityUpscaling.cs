using Windcast.Core.Models.Rpc;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Capacity;

/// <summary>
/// The three upscaling formulas of Ishihara and others, applied to each reference's RPC. A farm that is not a reference, which
/// the paper calls free, is assumed to produce the same share of its capacity as the references. The formulas differ in which
/// references it follows, and in whether that share is corrected by a factor.
/// </summary>
/// <param name="UtilisationRatio">The free farms' utilisation divided by the references'.</param>
/// <param name="BySubregion">Whether a free farm follows its own sub-region's references, where that has any.</param>
internal sealed record CapacityUpscaling(FarmRpc[] Farms, double UtilisationRatio, bool BySubregion) : IForecastModel
{
    public const string Name = "capacity";

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var shares = FarmRpc.PredictAll(Farms, view, horizon);
        var references = Farms
            .Select((farm, index) => (farm.Curves.FarmId, shares.GetFarm(index)))
            .ToDictionary(Farm.IdComparer);

        return Upscale(view.Definition, references, new Period(view.Origin + 1, view.Origin + 1 + horizon));
    }

    /// <summary>
    /// The total, each sub-region and each reference, from the references' shares in <paramref name="hours"/>, by farm id.
    /// </summary>
    public ShareForecast Upscale(RegionDefinition definition, IReadOnlyDictionary<string, double[]> references, Period hours)
    {
        double[] AverageReferences(IEnumerable<Farm> farms) =>
            JointShares.Compute(farms.Where(farm => references.ContainsKey(farm.Id)), farm => references[farm.Id], hours);

        var free = Array.ConvertAll(AverageReferences(definition.Farms), share => Math.Min(1, UtilisationRatio * share));

        double[] EstimateFreeFarms(SeriesId subregion) =>
            [.. AverageReferences(definition.FarmsIn(subregion)).Zip(free, (own, all) => double.IsNaN(own) ? all : own)];

        var freeBySubregion =
            definition.Subregions.ToDictionary(series => series.Name, series => BySubregion ? EstimateFreeFarms(series) : free);

        double[] GetShares(Farm farm) =>
            references.GetValueOrDefault(farm.Id) ?? (farm.Subregion is { } name ? freeBySubregion[name] : free);

        var listed = JointShares.Compute(definition.Farms, GetShares, hours);
        var unmetered = BySubregion ? listed : free;

        var forecast = new ShareForecast([.. hours.Hours().Select((hour, at) =>
            double.Lerp(listed[at], unmetered[at], definition.UnmeteredMw / definition.CapacityAt(SeriesId.Total, hour)))]);

        foreach (var subregion in definition.Subregions)
        {
            forecast[subregion] = JointShares.Compute(definition.FarmsIn(subregion), GetShares, hours);
        }

        foreach (var (id, shares) in references)
        {
            forecast[SeriesId.OfFarm(id)] = shares;
        }

        return forecast;
    }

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

            return new CapacityUpscaling(farms, Utilisation.ComputeRatio(task.View, references, task.RequireTotal()), false);
        }
    }
}
