using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Windcast.Core.Models.Ensemble.Learners;

namespace Windcast.Core.Tests.Models.Ensemble;

public class LearnerTests
{
    private const int Width = 5;

    [Fact]
    public void MatrixProduct_RandomMatrices_EqualsThePlainLoops()
    {
        const int Rows = 8, Inner = 7, Columns = 64;
        var (left, right) = (RandomTable(Rows, Inner, seed: 1).Values, RandomTable(Inner, Columns, seed: 2).Values);
        var (product, transposed) = (new float[Rows * Columns], new float[Rows * Columns]);

        MatrixProduct.Multiply(left, right, product, Columns);
        MatrixProduct.MultiplyTransposed(left, right, transposed, Columns);

        for (var index = 0; index < product.Length; index++)
        {
            var (row, column) = Math.DivRem(index, Columns);
            var inner = Enumerable.Range(0, Inner).ToList();

            Assert.Equal(inner.Sum(step => left[(row * Inner) + step] * right[(step * Columns) + column]), product[index], 1e-4);
            Assert.Equal(
                inner.Sum(step => left[(step * Rows) + row] * right[(step * Columns) + column]),
                transposed[index],
                1e-4);
        }
    }

    [Fact]
    public void Backward_SumOfOutputs_AgreesWithFiniteDifferences()
    {
        const float Step = 2e-3f;
        var (pass, table) = (new NetworkPass(Width), RandomTable(NetworkPass.Batch, Width, seed: 3));
        var weights = Array.ConvertAll(pass.RandomWeights(new Random(4)), weight => 2 * weight);
        var gradient = new float[weights.Length];

        for (var row = 0; row < table.Rows; row++)
        {
            table[row].CopyTo(pass.Input(row));
        }

        double Loss(int index, float change) =>
            pass.Forward([.. weights[..index], weights[index] + change, .. weights[(index + 1)..]])
                .ToArray()
                .Sum(output => (double)output);

        pass.Forward(weights);
        pass.Backward(weights, [.. Enumerable.Repeat(1f, NetworkPass.Batch)], gradient);

        // A step can cross a unit's kink, so the slopes are compared as a whole.
        var misfit =
            gradient.Select((slope, index) => Math.Abs(slope - ((Loss(index, Step) - Loss(index, -Step)) / (2 * Step)))).Sum();
        Assert.InRange(misfit / gradient.Sum(Math.Abs), 0, 0.01);
    }

    [Fact]
    public void NetworkTrainer_KnownFunction_RecoversIt()
    {
        var network = NetworkTrainer.Train(KnownExamples(), steps: 1500, decay: 0.05f, seed: 1);

        Assert.InRange(Misfit((sums, table) => network.AddTo(sums, table, new NetworkPass(Width))), 0, 0.02);
    }

    [Fact]
    public void TreeTrainer_KnownFunction_RecoversIt()
    {
        var trees = TreeTrainer.Train(KnownExamples(), trees: 40, seed: 1);

        Assert.InRange(Misfit((sums, table) => trees.AddTo(sums, table)), 0, 0.05);
    }

    [Fact]
    public void TreeTrainer_NoisyFunction_IsAsAccurateAsFastTree()
    {
        var random = new Random(7);
        var clean = KnownExamples();
        var noisy = Array.ConvertAll(clean.Targets, target => target + (0.2f * (random.NextSingle() - 0.5f)));
        var context = new MLContext(1);

        IDataView Load(FeatureMatrix table, float[] targets) =>
            context.Data.LoadFromEnumerable(targets.Select((target, row) => new Example(table[row].ToArray(), target)));

        double PeerMisfit(int seed)
        {
            var options = new FastTreeRegressionTrainer.Options
            {
                NumberOfTrees = 80,
                LearningRate = 5.5 / 80,
                NumberOfLeaves = 24,
                MinimumExampleCountPerLeaf = 6,
                MaximumBinCountPerFeature = BinnedFeatures.Bins,
                FeatureFraction = 0.4,
                FeatureSelectionSeed = seed,
            };

            var peer = context.Regression.Trainers.FastTree(options).Fit(Load(clean.Features, noisy));
            return Misfit((sums, table) => peer.Transform(Load(table, sums)).GetColumn<float>("Score").ToArray().CopyTo(sums, 0));
        }

        double OwnMisfit(int seed) =>
            Misfit((sums, table) => TreeTrainer.Train(clean with { Targets = noisy }, trees: 80, seed).AddTo(sums, table));

        // With so few features, much depends on which of them each tree is dealt.
        var seeds = Enumerable.Range(1, 8).ToList();
        Assert.InRange(seeds.Average(OwnMisfit), 0, 1.1 * seeds.Average(PeerMisfit));
    }

    [Fact]
    public void TreeTrainer_TwoValuesOfAFeature_SplitsHalfwayBetweenThem()
    {
        var (table, asked) = (new FeatureMatrix(100, 1), new FeatureMatrix(2, 1));
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        var sums = new float[2];

        table.Values.AsSpan(30).Fill(1);
        (asked.Values[0], asked.Values[1]) = (0.49f, 0.51f);

        var examples = new Examples(table, Array.ConvertAll(table.Values, value => 0.2f + (0.6f * value)), rows);
        TreeTrainer.Train(examples, trees: 11, seed: 1).AddTo(sums, asked);

        // Each of the 11 trees halves what is left between the mean, 0.62, and the target.
        Assert.Equal(0.2 + (0.42 / 2048), sums[0], 1e-5);
        Assert.Equal(0.8 - (0.18 / 2048), sums[1], 1e-5);
    }

    [Fact]
    public void BoostedTrees_AllNodesAtOnce_EqualsAWalkOfEachTree()
    {
        var trees = TreeTrainer.Train(KnownExamples(), trees: 10, seed: 1);
        var table = RandomTable(77, Width, seed: 9);
        var sums = new float[table.Rows];

        trees.AddTo(sums, table);

        double Walked(int row) => trees.Mean + Enumerable.Range(0, trees.Sizes.Length)
            .Sum(tree => Walk(trees.Nodes.AsSpan(trees.Sizes.Take(tree).Sum(size => size)), table[row]));

        Assert.All(sums, (sum, row) => Assert.Equal(Walked(row), sum, 1e-5));
    }

    [Fact]
    public void TreeTrainer_NothingToSplitOn_GivesTheMean()
    {
        var examples = KnownExamples() with { Targets = [.. Enumerable.Repeat(0.25f, 2000)] };
        var sums = new float[1];

        TreeTrainer.Train(examples, trees: 5, seed: 1).AddTo(sums, RandomTable(1, Width, seed: 1));

        Assert.Equal(0.25, sums[0], 1e-6);
    }

    [Fact]
    public void CrossFit_AFoldsOwnTargets_NeverReachItsForecasts()
    {
        var examples = KnownExamples();
        int[] folds = [.. examples.Rows.Select(row => row % 3)];

        float[] OutOfFold(float[] targets) =>
            CrossFit.Train(examples.Features, targets, folds, new Hyperparameters(3, 1, 50, 1, 3, false), new Random(1), default)
                .OutOfFold;

        var usual = OutOfFold(examples.Targets);
        var changed = OutOfFold([.. examples.Targets.Select((target, row) => folds[row] == 0 ? 1 - target : target)]);

        Assert.Equal(usual.Where((_, row) => folds[row] == 0), changed.Where((_, row) => folds[row] == 0));
        Assert.NotEqual(usual, changed);
    }

    private static float Known(ReadOnlySpan<float> row) => 0.5f + (0.25f * MathF.Tanh(row[0])) + (0.1f * Math.Abs(row[1])) - 0.1f;

    private static Examples KnownExamples()
    {
        var table = RandomTable(2000, Width, seed: 5);
        int[] rows = [.. Enumerable.Range(0, table.Rows)];

        return new Examples(table, Array.ConvertAll(rows, row => Known(table[row])), rows);
    }

    private static double Misfit(Action<float[], FeatureMatrix> predict)
    {
        var table = RandomTable(201, Width, seed: 6);
        var sums = new float[table.Rows];
        predict(sums, table);

        return sums.Select((sum, row) => Math.Abs(sum - Known(table[row]))).Average();
    }

    private static double Walk(ReadOnlySpan<TreeNode> tree, ReadOnlySpan<float> row)
    {
        var node = tree[0];

        while (node.Left != 0)
        {
            node = tree[row[node.Feature] <= node.Value ? node.Left : node.Right];
        }

        return node.Value;
    }

    private static FeatureMatrix RandomTable(int rows, int width, int seed)
    {
        var (table, random) = (new FeatureMatrix(rows, width), new Random(seed));

        foreach (ref var value in table.Values.AsSpan())
        {
            value = (4 * random.NextSingle()) - 2;
        }

        return table;
    }

    private sealed record Example([property: VectorType(Width)] float[] Features, float Label);
}
