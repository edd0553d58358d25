using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// Gradient boosting by ML.NET's FastTree, which runs in managed code where it has no native library, as on Arm.
/// </summary>
internal static class TreeTrainer
{
    /// <summary>
    /// Drawn at random. Neighbouring hours and successive runs repeat each other, so more rows add next to nothing.
    /// </summary>
    private const int MaxRows = 8000;

    /// <summary>The learning rate times the number of trees.</summary>
    private const double TotalRate = 5.5;

    /// <summary>
    /// Fixed, so that no machine gives other trees. With 1, FastTree starts a task for every feature of every split.
    /// </summary>
    private const int Threads = 2;

    public static BoostedTrees Train(Examples examples, int trees, int seed)
    {
        int[] rows = [.. examples.Rows];
        new Random(seed).Shuffle(rows);

        var mean = examples.Rows.Average(row => examples.Targets[row]);
        var data =
            rows.Take(MaxRows).Select(row => new Example(examples.Features[row].ToArray(), examples.Targets[row] - mean))
                .ToList();

        return Extract(Fit(data, trees, seed), mean);
    }

    public static RegressionTreeEnsemble Fit(List<Example> data, int trees, int seed)
    {
        var schema = SchemaDefinition.Create(typeof(Example));
        schema[nameof(Example.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, data[0].Features.Length);

        var context = new MLContext(seed);
        var trainer = context.Regression.Trainers.FastTree(new FastTreeRegressionTrainer.Options
        {
            NumberOfTrees = trees,
            LearningRate = TotalRate / trees,
            NumberOfLeaves = 24,
            MinimumExampleCountPerLeaf = Math.Max(5, data.Count / 300),
            FeatureFraction = 0.25,
            MaximumBinCountPerFeature = 32,
            FeatureFlocks = false,
            DiskTranspose = false,
            NumberOfThreads = Threads,
            Seed = seed,
            FeatureSelectionSeed = seed,
        });

        return trainer.Fit(context.Data.LoadFromEnumerable(data, schema)).Model.TrainedTreeEnsemble;
    }

    public static BoostedTrees Extract(RegressionTreeEnsemble ensemble, float mean)
    {
        var trees = ensemble.Trees.Zip(ensemble.TreeWeights, Nodes).ToList();
        return new BoostedTrees(
            mean + (float)ensemble.Bias,
            [.. trees.SelectMany(nodes => nodes)],
            [.. trees.Select(nodes => (byte)nodes.Length)]);
    }

    /// <summary>The splits in FastTree's order, which has parents first, and then the leaves.</summary>
    private static TreeNode[] Nodes(RegressionTree tree, double weight)
    {
        byte Place(int child) => (byte)(child >= 0 ? child : tree.NumberOfNodes + ~child);

        var splits = Enumerable.Range(0, tree.NumberOfNodes).Select(node => new TreeNode(
            tree.NumericalSplitThresholds[node],
            (ushort)tree.NumericalSplitFeatureIndexes[node],
            Place(tree.LeftChild[node]),
            Place(tree.RightChild[node])));

        return [.. splits, .. tree.LeafValues.Select(value => new TreeNode((float)(value * weight), 0, 0, 0))];
    }

    internal sealed record Example(float[] Features, float Label);
}
