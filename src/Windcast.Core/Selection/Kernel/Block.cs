using System.Numerics;
using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// A block is every subset of the last few farms, on top of one set of the others. Bit i of a subset's number stands for column
/// i + 1, and column 0 is the residual. Eight subsets in a row differ only in three farms and make a leaf. Each leaf but the
/// first comes from an earlier one by clearing one more column, its pivot, out of the columns below it.
/// </summary>
internal static class Block
{
    public const int LeafFarms = 3;
    public const int LeafSubsets = 1 << LeafFarms;
    public const int MinFarms = LeafFarms + 1;
    public const int MaxFarms = 11;

    /// <summary>The factors that a leaf uses after those of its pivot.</summary>
    public const int LeafFactors = 11;

    /// <summary>The first leaf has the lowest pivot, and factors of zero for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PivotOf(int leaf) => leaf == 0 ? MinFarms : MinFarms + BitOperations.TrailingZeroCount(leaf);

    /// <summary>The pivot of the leaf that this one comes from; 0 if it comes from the block's own columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SourceOf(int leaf) => (leaf & (leaf - 1)) == 0 ? 0 : PivotOf(leaf & (leaf - 1));
}

/// <summary>A block's columns and Gram matrix, for one group of lanes.</summary>
internal sealed unsafe class Block<T, TWide>(int farms, int rows, Arena arena)
    where T : unmanaged, ILanes<T>
    where TWide : unmanaged, ILanes<TWide>
{
    private readonly T* columns = arena.Take<T>((long)(farms + 1) * rows);
    private readonly TWide* grams = arena.Take<TWide>(2 * Triangle.Size(farms + 1));

    public int Farms { get; } = farms;

    public int Rows { get; } = rows;

    public int Leaves => 1 << (Farms - Block.LeafFarms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Column(int index) => columns + (index * Rows);

    /// <summary>A packed triangle. The residual's own square is never needed, and is not kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWide* Gram(int half) => grams + (half * Triangle.Size(Farms + 1));
}
