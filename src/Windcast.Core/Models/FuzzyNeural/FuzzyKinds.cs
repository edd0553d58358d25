using Windcast.Core.Models.Capacity;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>The three layouts differ only in their sites.</summary>
internal abstract class FuzzyKind(string name, Layout layout) : IModelKind
{
    public string Name => name;

    public Type ModelType => typeof(FuzzyUpscaling);

    public virtual IReadOnlyList<string> OptionNames => ["rules", "adaptation"];

    public IForecastModel Train(TrainingTask task) => FuzzyUpscaling.Train(task, layout, ChooseSites);

    protected abstract IEnumerable<FarmGroup> ChooseSites(TrainingTask task);
}

/// <summary>Uses the farm that correlates best with the total, and prefers one that is online.</summary>
internal sealed class SingleFarmKind() : FuzzyKind("fnn-single", Layout.Single)
{
    protected override IEnumerable<FarmGroup> ChooseSites(TrainingTask task)
    {
        var total = task.RequireTotal();

        var best = task.RequireWeather()
            .Select(farm => (Farm: farm, Correlation: ScaledFarm.Representativeness(task, farm, total.Values)))
            .MaxBy(rated => (rated.Correlation > 0 && task.View.OnlineReferences.Contains(rated.Farm), rated.Correlation))
            .Farm;

        return [FarmGroup.Create(task.View, [best], best.Series)];
    }
}

internal sealed class CascadeKind() : FuzzyKind("fnn-cascade", Layout.Cascade)
{
    protected override IEnumerable<FarmGroup> ChooseSites(TrainingTask task) =>
        task.RequireWeather().Select(farm => FarmGroup.Create(task.View, [farm], farm.Series));
}

internal sealed class ClusterKind() : FuzzyKind("fnn-cluster", Layout.Cluster)
{
    public override IReadOnlyList<string> OptionNames => [.. base.OptionNames, "clusters"];

    protected override IEnumerable<FarmGroup> ChooseSites(TrainingTask task) => FarmClusters.Group(task);
}
