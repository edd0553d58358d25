using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// The elimination factors of all of a block's subsets, in the order in which <see cref="BlockScorer{T, TLoss}"/> reads them
/// (README.md, step 4). They are computed from the Gram matrix in double precision, so nearly collinear farms lose no accuracy.
/// </summary>
internal sealed unsafe class EliminationFactors<T, TDouble>(int farms, Arena arena)
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly int gramSize = Triangle.Size(farms + 1);

    // For each pivot, the Gram matrix that remains after it has been eliminated.
    private readonly TDouble* grams = arena.Take<TDouble>((farms + 1) * Triangle.Size(farms + 1));

    // A block needs fewer than two factors for each subset, plus the first leaf's zeros.
    public T* Factors { get; } = arena.Take<T>((2 << farms) + Block.MinFarms);

    /// <summary>
    /// One step of Gaussian elimination: makes the columns before the pivot orthogonal to it. Writes their new Gram matrix to
    /// <paramref name="result"/>, and their factors, one vector of floats apart, to <paramref name="factors"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eliminate(TDouble* gram, int pivot, TDouble* result, float* factors)
    {
        var pivotRow = gram + Triangle.Size(pivot);
        var inverse = TDouble.All(-1) / pivotRow[pivot];

        for (var row = 0; row < pivot; row++, factors += T.Count)
        {
            var factor = pivotRow[row] * inverse;
            TDouble.Narrow(factor, factors);

            for (var product = pivotRow; product <= pivotRow + row; product++)
            {
                *result++ = TDouble.MultiplyAdd(factor, *product, *gram++);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(Block<T, TDouble> block)
    {
        for (var half = 0; half < 2; half++)
        {
            var factors = (float*)(Factors + Block.MinFarms) + (half * TDouble.Count);
            ComputeLeaf(block.Gram(half), factors);
            factors += Block.LeafFactors * T.Count;

            for (var leaf = 1; leaf < block.Leaves; leaf++)
            {
                var pivot = Block.GetPivot(leaf);
                var source = Block.GetSourcePivot(leaf);
                var gram = grams + (pivot * gramSize);

                Eliminate(source == 0 ? block.Gram(half) : grams + (source * gramSize), pivot, gram, factors);
                ComputeLeaf(gram, factors + (pivot * T.Count));
                factors += (pivot + Block.LeafFactors) * T.Count;
            }
        }
    }

    /// <summary>
    /// Writes the factors for a leaf's own three farms. The columns are r (the residual), a, b and c, and a name such as
    /// <c>ba</c> is the dot product of b and a.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ComputeLeaf(TDouble* gram, float* factors)
    {
        TDouble ar = gram[1], aa = gram[2], br = gram[3], ba = gram[4], bb = gram[5], cr = gram[6], ca = gram[7], cb = gram[8];
        var inverse = TDouble.All(-1) / gram[9];
        ComputeTwoFarms(ar, aa, br, ba, bb, factors);

        var forA = ca * inverse;
        var forB = cb * inverse;
        TDouble.Narrow(cr * inverse, factors + (4 * T.Count));
        TDouble.Narrow(forA, factors + (5 * T.Count));
        TDouble.Narrow(forB, factors + (6 * T.Count));

        ComputeTwoFarms(
            TDouble.MultiplyAdd(forA, cr, ar),
            TDouble.MultiplyAdd(forA, ca, aa),
            TDouble.MultiplyAdd(forB, cr, br),
            TDouble.MultiplyAdd(forB, ca, ba),
            TDouble.MultiplyAdd(forB, cb, bb),
            factors + (7 * T.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ComputeTwoFarms(TDouble ar, TDouble aa, TDouble br, TDouble ba, TDouble bb, float* factors)
    {
        var inverse = TDouble.All(-1) / bb;
        var forA = ba * inverse;

        TDouble.Narrow((default(TDouble) - ar) / aa, factors);
        TDouble.Narrow(br * inverse, factors + T.Count);
        TDouble.Narrow(forA, factors + (2 * T.Count));
        TDouble.Narrow(
            (default(TDouble) - TDouble.MultiplyAdd(forA, br, ar)) / TDouble.MultiplyAdd(forA, ba, aa), factors + (3 * T.Count));
    }
}
