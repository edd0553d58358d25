using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// The innermost loop. It applies a block's elimination factors to its validation rows, and adds up each subset's loss. That
/// costs two multiply-adds for each subset and row (README.md, step 4).
/// </summary>
internal sealed unsafe class BlockScorer<T, TLoss>(int farms, Arena arena)
    where T : unmanaged, ILanes<T>
    where TLoss : ILoss<T>
{
    /// <summary>
    /// Rows are scored in passes of this many pairs, so that the intermediate columns stay in the first-level cache.
    /// </summary>
    private const int MaxPairs = 16;

    // For each pivot, the columns that remain after it has been eliminated. They are laid out like the rows given to Score.
    private readonly T* levels = arena.Take<T>((farms + 1) * farms * 2 * MaxPairs);

    /// <summary>Each subset's loss, by its number.</summary>
    public T* Losses { get; } = arena.Take<T>(1 << farms);

    /// <param name="rows">Laid out by pair of rows, then by column, then by row within the pair.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(T* rows, int pairs, T* factors)
    {
        new Span<T>(Losses, 1 << farms).Clear();

        for (var passes = (pairs + MaxPairs - 1) / MaxPairs; passes > 0; passes--)
        {
            var count = pairs / passes;
            ScorePass(rows, count, factors);
            rows += count * 2 * (farms + 1);
            pairs -= count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScorePass(T* rows, int pairs, T* factors)
    {
        var levelSize = farms * 2 * MaxPairs;

        for (var leaf = 0; leaf < 1 << (farms - Block.LeafFarms); leaf++)
        {
            var pivot = Block.GetPivot(leaf);
            var sourceLevel = Block.GetSourcePivot(leaf);
            var source = sourceLevel == 0 ? rows : levels + (sourceLevel * levelSize);
            var stride = 2 * (sourceLevel == 0 ? farms + 1 : sourceLevel);

            if (pivot == Block.MinFarms)
            {
                ScoreLastLeaf(source, stride, pairs, factors, Losses + (leaf * Block.LeafSubsets));
            }
            else
            {
                ScoreInnerLeaf(
                    source, stride, pairs, factors, Losses + (leaf * Block.LeafSubsets), pivot, levels + (pivot * levelSize));
            }

            factors += pivot + Block.LeafFactors;
        }
    }

    /// <summary>Scores a leaf from which no other is derived, so its columns need not be stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScoreLastLeaf(T* source, nint stride, int pairs, T* factors, T* losses)
    {
        for (; pairs > 0; pairs--, source += stride)
        {
            var pivot = Pair.At(source, Block.MinFarms);
            var r = Pair.At(source, 0).Plus(factors[0], pivot);
            var a = Pair.At(source, 1).Plus(factors[1], pivot);
            var b = Pair.At(source, 2).Plus(factors[2], pivot);
            var c = Pair.At(source, 3).Plus(factors[3], pivot);

            ScoreThreeFarms(r, a, b, c, factors + Block.MinFarms, losses);
        }
    }

    /// <summary>Scores a leaf, and stores its columns for the leaves that are derived from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScoreInnerLeaf(T* source, nint stride, int pairs, T* factors, T* losses, nint pivotColumn, T* stored)
    {
        var leafFactors = factors + pivotColumn;

        for (; pairs > 0; pairs--, source += stride, stored += 2 * pivotColumn)
        {
            var pivot = Pair.At(source, pivotColumn);

            for (nint column = Block.MinFarms; column < pivotColumn; column++)
            {
                Pair.At(source, column).Plus(factors[column], pivot).Store(stored, column);
            }

            var r = Pair.At(source, 0).Plus(factors[0], pivot).Store(stored, 0);
            var a = Pair.At(source, 1).Plus(factors[1], pivot).Store(stored, 1);
            var b = Pair.At(source, 2).Plus(factors[2], pivot).Store(stored, 2);
            var c = Pair.At(source, 3).Plus(factors[3], pivot).Store(stored, 3);

            ScoreThreeFarms(r, a, b, c, leafFactors, losses);
        }
    }

    /// <summary>
    /// Scores the eight subsets of the farms a, b and c, where r is the residual. Sums and factors stay in memory, so that the
    /// columns fit in 16 registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScoreThreeFarms(Pair r, Pair a, Pair b, Pair c, T* factors, T* losses)
    {
        ScoreTwoFarms(r, a, b, factors, losses);
        ScoreTwoFarms(r.Plus(factors[4], c), a.Plus(factors[5], c), b.Plus(factors[6], c), factors + 7, losses + 4);
    }

    /// <summary>Scores the four subsets of the farms a and b: none, a, b, and both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScoreTwoFarms(Pair r, Pair a, Pair b, T* factors, T* losses)
    {
        r.AddTo(losses);
        r.Plus(factors[0], a).AddTo(losses + 1);

        var withB = r.Plus(factors[1], b);
        withB.AddTo(losses + 2);
        withB.Plus(factors[3], a.Plus(factors[2], b)).AddTo(losses + 3);
    }

    /// <summary>Two rows of one column.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Pair(T first, T second)
    {
        private readonly T first = first;
        private readonly T second = second;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair At(T* rows, nint column) => new(rows[2 * column], rows[(2 * column) + 1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair Plus(T factor, Pair other) =>
            new(T.MultiplyAdd(factor, other.first, first), T.MultiplyAdd(factor, other.second, second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair Store(T* rows, nint column)
        {
            rows[2 * column] = first;
            rows[(2 * column) + 1] = second;
            return this;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddTo(T* loss) => *loss = TLoss.AddPair(*loss, first, second);
    }
}
