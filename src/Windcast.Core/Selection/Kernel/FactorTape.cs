using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// Every factor that a block's subsets need, in the order in which <see cref="BlockScorer{T, TLoss}"/> reads them. They
/// come from the Gram matrix alone, in double, so near-collinear farms cost no accuracy.
/// </summary>
internal sealed unsafe class FactorTape<T, TWide>(int farms, Arena arena)
    where T : unmanaged, ILanes<T>
    where TWide : unmanaged, ILanes<TWide>
{
    private readonly int gramSize = Triangle.Size(farms + 1);

    // One matrix for each pivot.
    private readonly TWide* grams = arena.Take<TWide>((farms + 1) * Triangle.Size(farms + 1));

    // A block has fewer than two factors a subset, and the first leaf's zeros.
    public T* Factors { get; } = arena.Take<T>((2 << farms) + Block.MinFarms);

    /// <summary>Clears a pivot out of the columns below it. Writes their factors, one vector of floats apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eliminate(TWide* gram, int pivot, TWide* result, float* factors)
    {
        var pivotRow = gram + Triangle.Size(pivot);
        var inverse = TWide.All(-1) / pivotRow[pivot];

        for (var row = 0; row < pivot; row++, factors += T.Count)
        {
            var factor = pivotRow[row] * inverse;
            TWide.Narrow(factor, factors);

            for (var product = pivotRow; product <= pivotRow + row; product++)
            {
                *result++ = TWide.MultiplyAdd(factor, *product, *gram++);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(Block<T, TWide> block)
    {
        for (var half = 0; half < 2; half++)
        {
            var factors = (float*)(Factors + Block.MinFarms) + (half * TWide.Count);
            RecordLeaf(block.Gram(half), factors);
            factors += Block.LeafFactors * T.Count;

            for (var leaf = 1; leaf < block.Leaves; leaf++)
            {
                var pivot = Block.PivotOf(leaf);
                var source = Block.SourceOf(leaf);
                var gram = grams + (pivot * gramSize);

                Eliminate(source == 0 ? block.Gram(half) : grams + (source * gramSize), pivot, gram, factors);
                RecordLeaf(gram, factors + (pivot * T.Count));
                factors += (pivot + Block.LeafFactors) * T.Count;
            }
        }
    }

    /// <summary>The columns are r (the residual), a, b and c; <c>ab</c> is the product of a and b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RecordLeaf(TWide* gram, float* factors)
    {
        TWide ar = gram[1], aa = gram[2], br = gram[3], ba = gram[4], bb = gram[5], cr = gram[6], ca = gram[7], cb = gram[8];
        var inverse = TWide.All(-1) / gram[9];
        RecordTwo(ar, aa, br, ba, bb, factors);

        var forA = ca * inverse;
        var forB = cb * inverse;
        TWide.Narrow(cr * inverse, factors + (4 * T.Count));
        TWide.Narrow(forA, factors + (5 * T.Count));
        TWide.Narrow(forB, factors + (6 * T.Count));

        RecordTwo(
            TWide.MultiplyAdd(forA, cr, ar),
            TWide.MultiplyAdd(forA, ca, aa),
            TWide.MultiplyAdd(forB, cr, br),
            TWide.MultiplyAdd(forB, ca, ba),
            TWide.MultiplyAdd(forB, cb, bb),
            factors + (7 * T.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RecordTwo(TWide ar, TWide aa, TWide br, TWide ba, TWide bb, float* factors)
    {
        var inverse = TWide.All(-1) / bb;
        var forA = ba * inverse;

        TWide.Narrow((default(TWide) - ar) / aa, factors);
        TWide.Narrow(br * inverse, factors + T.Count);
        TWide.Narrow(forA, factors + (2 * T.Count));
        TWide.Narrow(
            (default(TWide) - TWide.MultiplyAdd(forA, br, ar)) / TWide.MultiplyAdd(forA, ba, aa), factors + (3 * T.Count));
    }
}
