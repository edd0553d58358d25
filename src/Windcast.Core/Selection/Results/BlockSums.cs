using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Results;

/// <summary>A sum, such as of losses, for each block of time and each horizon.</summary>
internal sealed class BlockSums(int blocks, int horizons)
{
    private readonly double[] sums = new double[blocks * horizons];

    public int Blocks => blocks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int block, int horizon, double value) => sums[(block * horizons) + horizon] += value;

    /// <summary>For each horizon, the sum over the chosen blocks. A block counts as often as it is listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SumByHorizon(int[] chosen)
    {
        var totals = new double[horizons];

        foreach (var block in chosen)
        {
            TensorPrimitives.Add<double>(totals, sums.AsSpan(block * horizons, horizons), totals);
        }

        return totals;
    }
}
