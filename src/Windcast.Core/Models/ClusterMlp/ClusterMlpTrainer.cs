using Windcast.Core.Models.Networks;
using Windcast.Core.Numerics;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>
/// Lorenzo and others, Section 3. It first chooses the number of hidden units, by ANOVA on a single network, and then the
/// number of clusters. Both are chosen on the validation period.
/// </summary>
internal sealed class ClusterMlpTrainer(TrainingTask task)
{
    /// <summary>The number of hidden units where there is too little data to validate on.</summary>
    private const int DefaultUnits = 2;

    private readonly int? givenUnits = task.WholeOption("units", 1, SearchPlan.MaxUnits);
    private readonly int? givenClusters = task.WholeOption("clusters", 1, SearchPlan.MaxClusters);
    private readonly SearchPlan plan = SearchPlan.Create(task.ChoiceOption("search", Search.Quick), task.Horizon);
    private readonly LaggedExamples examples = new(task, task.ChoiceOption("scenario", Scenario.B));

    public ClusterMlpModel Train()
    {
        List<Trial> trials =
        [
            .. plan.Horizons
                .Select(ahead => new Trial(ahead, examples.For(ahead, task.Learning), examples.For(ahead, task.Validation)))
                .Where(trial => Math.Min(trial.Learning.Count, trial.Validation.Count) >= TrainingTask.MinExamples)
                .Select(trial => trial with { Units = givenUnits ?? ChooseUnits(trial) }),
        ];

        task.Progress(0.4);
        var machine = givenClusters is null && trials.Count > 0 ? ChooseClusters(trials) : Cluster(givenClusters ?? 1);
        task.Progress(0.7);

        ClusteredNetworks TrainAhead(int ahead)
        {
            var units = givenUnits ?? trials.LastOrDefault(trial => trial.Ahead <= ahead)?.Units ?? DefaultUnits;

            return examples.For(ahead, task.View.Past) is { Count: >= TrainingTask.MinExamples } rows
                ? ClusteredNetworks.Train(machine, units, rows, plan.MaxSteps, RandomFor(ahead, 0))
                : throw task.Lacks($"pairs of measurements {ahead + examples.Signal.Delay} hours apart");
        }

        var byHorizon = InParallel.Map(Enumerable.Range(1, task.Horizon), TrainAhead, task.Cancellation);
        return new ClusterMlpModel(examples.Signal, examples.Scaling, machine, byHorizon);
    }

    private int ChooseUnits(Trial trial)
    {
        var single = Cluster(1);

        var errors = InParallel.Map(
            plan.Sizes.SelectMany(units => Enumerable.Range(1, plan.Trials).Select(repeat => (Units: units, Repeat: repeat))),
            run => ValidationError(trial with { Units = run.Units }, single, run.Repeat),
            task.Cancellation);

        return plan.Sizes[new Anova([.. errors.Chunk(plan.Trials)]).FindFirstTiedWithLowest()];
    }

    private LinearMachine ChooseClusters(List<Trial> trials)
    {
        (LinearMachine Machine, double Error) Try(int clusters)
        {
            var machine = Cluster(clusters);
            return (machine, trials.Sum(trial => Math.Log(ValidationError(trial, machine, 0))));
        }

        return InParallel.Map(Enumerable.Range(1, SearchPlan.MaxClusters), Try, task.Cancellation)
            .MinBy(tried => tried.Error).Machine;
    }

    /// <summary>Clusters the learning period's inputs, or all inputs if that period has too few.</summary>
    private LinearMachine Cluster(int clusters)
    {
        var learning = examples.Windows.Where(window => window.Origin < task.ValidateFrom).ToList();
        double[][] points =
            [.. (learning.Count >= TrainingTask.MinExamples ? learning : examples.Windows).Select(window => window.Inputs)];

        var random = RandomFor(0, clusters);
        random.Shuffle(points);

        var restarts = clusters == 1 ? 1 : SearchPlan.Restarts;
        return LinearMachine.FromCentroids(
            KMeans.Fit(points[..Math.Min(points.Length, plan.MaxPoints)], clusters, restarts, random).Centroids);
    }

    private double ValidationError(Trial trial, LinearMachine machine, int repeat) => ClusteredNetworks
        .Train(machine, trial.Units, trial.Learning, plan.MaxSteps, RandomFor(trial.Ahead, repeat))
        .RootMeanSquareError(machine, trial.Validation);

    /// <summary>Each training has its own stream, so that the order of the threads changes nothing.</summary>
    private Random RandomFor(int ahead, int repeat) => new(unchecked((task.Seed * 1_000_003) + (ahead * 1009) + repeat));

    private sealed record Trial(int Ahead, List<Example> Learning, List<Example> Validation, int Units = DefaultUnits);
}
