using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Windcast.Core.Numerics;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>One node of a tree. Its children are counted from the tree's root, and come after it.</summary>
/// <param name="Value">A leaf's output, or else the highest value of the feature that goes left.</param>
/// <param name="Left">0 in a leaf.</param>
internal readonly record struct TreeNode(float Value, ushort Feature, byte Left, byte Right);

/// <summary>A sum of regression trees.</summary>
/// <param name="Nodes">Tree after tree.</param>
/// <param name="Sizes">Each tree's number of nodes.</param>
internal sealed record BoostedTrees(
    float Mean,
    [property: JsonConverter(typeof(PackedArray<TreeNode>))] TreeNode[] Nodes,
    byte[] Sizes)
{
    private const int Lanes = 4;

    /// <summary>
    /// Adds its forecast for each row to <paramref name="sums"/>. Walking a tree mispredicts a branch at every other node,
    /// so all of its nodes are evaluated instead, from the leaves up, for several vectors of rows at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<float> sums, FeatureMatrix table)
    {
        var block = Lanes * Vector<float>.Count;
        Span<Rows> columns = stackalloc Rows[table.Width];
        Span<Rows> outputs = stackalloc Rows[byte.MaxValue];
        var values = MemoryMarshal.Cast<Rows, float>(columns);

        for (var first = 0; first < table.Rows; first += block)
        {
            var count = Math.Min(block, table.Rows - first);

            for (var row = 0; row < count; row++)
            {
                var features = table[first + row];

                for (var feature = 0; feature < features.Length; feature++)
                {
                    values[(feature * block) + row] = features[feature];
                }
            }

            var total = Sum(columns, outputs);

            for (var row = 0; row < count; row++)
            {
                sums[first + row] += Mean + total[row / Vector<float>.Count][row % Vector<float>.Count];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rows Sum(ReadOnlySpan<Rows> columns, Span<Rows> outputs)
    {
        var total = default(Rows);
        var root = 0;

        foreach (var size in Sizes)
        {
            var tree = Nodes.AsSpan(root, size);

            for (var index = tree.Length - 1; index >= 0; index--)
            {
                Evaluate(tree[index], columns, outputs, ref outputs[index]);
            }

            for (var lane = 0; lane < Lanes; lane++)
            {
                total[lane] += outputs[0][lane];
            }

            root += size;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Evaluate(TreeNode node, ReadOnlySpan<Rows> columns, ReadOnlySpan<Rows> outputs, ref Rows output)
    {
        var value = new Vector<float>(node.Value);

        if (node.Left == 0)
        {
            output[0] = output[1] = output[2] = output[3] = value;
            return;
        }

        ref readonly var feature = ref columns[node.Feature];
        ref readonly var left = ref outputs[node.Left];
        ref readonly var right = ref outputs[node.Right];

        output[0] = Vector.ConditionalSelect(Vector.LessThanOrEqual(feature[0], value), left[0], right[0]);
        output[1] = Vector.ConditionalSelect(Vector.LessThanOrEqual(feature[1], value), left[1], right[1]);
        output[2] = Vector.ConditionalSelect(Vector.LessThanOrEqual(feature[2], value), left[2], right[2]);
        output[3] = Vector.ConditionalSelect(Vector.LessThanOrEqual(feature[3], value), left[3], right[3]);
    }

    [InlineArray(Lanes)]
    private struct Rows
    {
        private Vector<float> first;
    }
}
