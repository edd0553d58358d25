using System.Runtime.CompilerServices;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>Rows of features, with each value replaced by its bin. A feature's bins hold about equally many rows.</summary>
internal sealed class BinnedFeatures
{
    /// <summary>A power of two.</summary>
    public const int Bins = 32;

    /// <summary>The bins' edges are the quantiles of this many rows.</summary>
    private const int SampleRows = 32 * Bins;

    /// <summary>For each feature, the highest value of each bin.</summary>
    private readonly float[][] upperEdges;

    private readonly byte[] bins;

    /// <param name="rows">The rows of the table to take, in random order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BinnedFeatures(FeatureMatrix table, int[] rows)
    {
        var sample = table.Take(rows.AsSpan(0, Math.Min(rows.Length, SampleRows)));

        Width = table.Width;
        upperEdges = new float[Width][];
        bins = new byte[rows.Length * Width];

        for (var feature = 0; feature < Width; feature++)
        {
            upperEdges[feature] = FindEdges(sample, feature);
        }

        for (var row = 0; row < rows.Length; row++)
        {
            var values = table[rows[row]];

            for (var feature = 0; feature < values.Length; feature++)
            {
                bins[(row * Width) + feature] = FindBin(upperEdges[feature], values[feature]);
            }
        }
    }

    public int Width { get; }

    public ReadOnlySpan<byte> this[int row] => bins.AsSpan(row * Width, Width);

    public float UpperEdge(int feature, int bin) => upperEdges[feature][bin];

    /// <summary>Each edge lies halfway to the next larger value, so equal values share a bin.</summary>
    private static float[] FindEdges(FeatureMatrix sample, int feature)
    {
        var values = new float[sample.Rows];

        for (var row = 0; row < values.Length; row++)
        {
            values[row] = sample[row][feature];
        }

        Array.Sort(values);

        var edges = new float[Bins];

        for (var bin = 0; bin < Bins; bin++)
        {
            var last = (((bin + 1) * values.Length) - 1) / Bins;
            var larger = values.AsSpan(last).IndexOfAnyExcept(values[last]);

            edges[bin] = larger < 0 ? float.MaxValue : (values[last] + values[last + larger]) / 2;
        }

        return edges;
    }

    /// <summary>A binary search without branches, which would be mispredicted half of the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte FindBin(float[] edges, float value)
    {
        var bin = 0;

        for (var step = Bins / 2; step > 0; step /= 2)
        {
            bin += step * (value > edges[bin + step - 1] ? 1 : 0);
        }

        return (byte)bin;
    }
}
