using System.Numerics;
using System.Runtime.CompilerServices;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// Grows regression trees on binned features, always splitting the leaf that lowers the squared error most. As in LightGBM
/// (Ke et al., 2017), splits are found in histograms, and the larger child's histogram is its parent's less the smaller's.
/// </summary>
/// <param name="residuals">For each row, what is left to explain. Each tree's output is subtracted from it.</param>
/// <param name="features">The features that a tree may split on. The caller may change them between trees.</param>
internal sealed class TreeGrower(BinnedFeatures table, float[] residuals, int[] features, int minRowsInLeaf)
{
    private const int MaxLeaves = 24;
    private const int Bins = BinnedFeatures.Bins;

    /// <summary>Ordered so that each leaf's rows lie together.</summary>
    private readonly int[] rows = new int[residuals.Length];

    private readonly int[] rightRows = new int[residuals.Length];

    /// <summary>One for each leaf: for each of the features, the sums of each bin.</summary>
    private readonly Sums[][] histograms = [.. Enumerable.Range(0, MaxLeaves).Select(_ => new Sums[features.Length * Bins])];

    /// <param name="rate">The share of its rows' mean residual that a leaf gives.</param>
    /// <returns>The tree's nodes, parents first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<TreeNode> Grow(float rate)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = row;
        }

        FillHistogram(histograms[0], rows);

        List<TreeNode> nodes = [default];
        List<Leaf> leaves = [CreateLeaf(0, .., histograms[0])];

        while (leaves.Count < MaxLeaves && leaves.MaxBy(leaf => leaf.Best.Gain) is { Best.Gain: > 0 } parent)
        {
            var feature = features[parent.Best.Place];
            var threshold = table.UpperEdge(feature, parent.Best.Bin);
            var (left, right) = (nodes.Count, nodes.Count + 1);

            nodes[parent.Node] = new TreeNode(threshold, (ushort)feature, (byte)left, (byte)right);
            nodes.AddRange(default(TreeNode), default(TreeNode));
            leaves.AddRange(SplitLeaf(parent, left, right, histograms[leaves.Count]));
            leaves.Remove(parent);
        }

        foreach (var leaf in leaves)
        {
            var output = rate * leaf.Total.Residual / leaf.Total.Rows;
            nodes[leaf.Node] = new TreeNode(output, 0, 0, 0);

            foreach (var row in rows.AsSpan(leaf.Rows))
            {
                residuals[row] -= output;
            }
        }

        return nodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leaf[] SplitLeaf(Leaf parent, int leftNode, int rightNode, Sums[] smaller)
    {
        var own = rows.AsSpan(parent.Rows);
        var leftCount = Partition(own, features[parent.Best.Place], parent.Best.Bin);
        var isLeftSmaller = 2 * leftCount <= own.Length;
        var larger = parent.Histogram;

        FillHistogram(smaller, isLeftSmaller ? own[..leftCount] : own[leftCount..]);

        for (var index = 0; index < larger.Length; index++)
        {
            larger[index] -= smaller[index];
        }

        var middle = parent.Rows.Start.Value + leftCount;

        return
        [
            CreateLeaf(leftNode, parent.Rows.Start..middle, isLeftSmaller ? smaller : larger),
            CreateLeaf(rightNode, middle..parent.Rows.End, isLeftSmaller ? larger : smaller),
        ];
    }

    /// <summary>Moves the rows that go left to the front, and counts them. Writing to both sides avoids a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Span<int> own, int feature, int lastLeftBin)
    {
        var left = 0;

        for (var index = 0; index < own.Length; index++)
        {
            var row = own[index];
            own[left] = row;
            rightRows[index - left] = row;
            left += table[row][feature] <= lastLeftBin ? 1 : 0;
        }

        rightRows.AsSpan(0, own.Length - left).CopyTo(own[left..]);
        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillHistogram(Span<Sums> histogram, ReadOnlySpan<int> own)
    {
        ReadOnlySpan<int> used = features;
        histogram.Clear();

        foreach (var row in own)
        {
            var bins = table[row];
            var one = new Sums(new Vector2(residuals[row], 1));

            for (var place = 0; place < used.Length; place++)
            {
                histogram[(place * Bins) + bins[used[place]]] += one;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leaf CreateLeaf(int node, Range own, Sums[] histogram)
    {
        var total = default(Sums);
        var best = default(Split);

        foreach (var bin in histogram.AsSpan(0, Bins))
        {
            total += bin;
        }

        var unsplit = total.Explained;

        for (var place = 0; place < features.Length; place++)
        {
            var left = default(Sums);

            for (var bin = 0; bin < Bins - 1; bin++)
            {
                left += histogram[(place * Bins) + bin];

                var right = total - left;
                var gain = left.Explained + right.Explained - unsplit;

                if (gain > best.Gain && left.Rows >= minRowsInLeaf && right.Rows >= minRowsInLeaf)
                {
                    best = new Split(gain, place, bin);
                }
            }
        }

        return new Leaf(node, own, histogram, total, best);
    }

    /// <summary>The sum of some rows' residuals, and their number. As a vector, the two are added in one instruction.</summary>
    private readonly record struct Sums(Vector2 Pair)
    {
        public float Residual => Pair.X;

        public float Rows => Pair.Y;

        /// <summary>By how much subtracting their mean lowers the rows' sum of squares.</summary>
        public float Explained => Residual * Residual / Rows;

        public static Sums operator +(Sums first, Sums second) => new(first.Pair + second.Pair);

        public static Sums operator -(Sums first, Sums second) => new(first.Pair - second.Pair);
    }

    /// <param name="Gain">The fall in the sum of squares; 0 where no split is possible.</param>
    /// <param name="Place">The feature's place among those that the tree may use.</param>
    /// <param name="Bin">The last bin that goes left.</param>
    private readonly record struct Split(float Gain, int Place, int Bin);

    private sealed record Leaf(int Node, Range Rows, Sums[] Histogram, Sums Total, Split Best);
}
