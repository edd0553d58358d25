using Windcast.Core.Models.Networks;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>The networks of one horizon: one for each cluster, all of one shape.</summary>
internal sealed record ClusteredNetworks(Perceptron Shape, double[][] WeightsByCluster)
{
    /// <summary>A cluster with too few examples of its own learns from all of them.</summary>
    /// <param name="examples">At least one.</param>
    public static ClusteredNetworks Train(
        LinearMachine machine, int units, IReadOnlyList<Example> examples, int maxSteps, Random random)
    {
        var shape = new Perceptron(examples[0].Inputs.Length, units);
        var byCluster = examples.ToLookup(example => machine.Classify(example.Inputs));

        double[] TrainCluster(int cluster)
        {
            List<Example> own = [.. byCluster[cluster]];
            var rows = own.Count >= TrainingTask.MinExamples ? own : examples;

            return LevenbergMarquardt.Train(shape, shape.RandomWeights(random), rows, maxSteps).Weights;
        }

        return new ClusteredNetworks(shape, [.. Enumerable.Range(0, machine.Discriminants.Length).Select(TrainCluster)]);
    }

    /// <summary>From 0 to 1.</summary>
    public double At(int cluster, double[] inputs) => Math.Clamp(Shape.Output(WeightsByCluster[cluster], inputs), 0, 1);

    public double RootMeanSquareError(LinearMachine machine, IEnumerable<Example> examples) =>
        Math.Sqrt(
            examples.Average(example => Math.Pow(example.Target - At(machine.Classify(example.Inputs), example.Inputs), 2)));
}
