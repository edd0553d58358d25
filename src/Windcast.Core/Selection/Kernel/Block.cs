using System.Numerics;
using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// How the subsets of a block are numbered (README.md, step 4). A block is every subset of the last few farms, added to one set
/// of the other farms. Column 0 holds the residual, and bit i of a subset's number says whether it holds the farm in column i +
/// 1. A leaf is eight consecutive subsets, which differ only in the first three farms. Each leaf except the first is derived
/// from an earlier leaf by eliminating one more column, called its pivot.
/// </summary>
internal static class Block
{
    public const int LeafFarms = 3;
    public const int LeafSubsets = 1 << LeafFarms;
    public const int MinFarms = LeafFarms + 1;
    public const int MaxFarms = 11;

    /// <summary>How many elimination factors a leaf needs for its own three farms.</summary>
    public const int LeafFactors = 11;

    /// <summary>
    /// The column that a leaf eliminates. The first leaf eliminates none, so it is given the lowest pivot and factors of zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetPivot(int leaf) => leaf == 0 ? MinFarms : MinFarms + BitOperations.TrailingZeroCount(leaf);

    /// <summary>
    /// The pivot of the leaf from which this one is derived, or 0 if it is derived from the block's own columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetSourcePivot(int leaf) => (leaf & (leaf - 1)) == 0 ? 0 : GetPivot(leaf & (leaf - 1));
}

/// <summary>A block's columns and Gram matrix, for one group of lanes.</summary>
internal sealed unsafe class Block<T, TDouble>(int farms, int rows, Arena arena)
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly T* columns = arena.Take<T>((long)(farms + 1) * rows);
    private readonly TDouble* grams = arena.Take<TDouble>(2 * Triangle.Size(farms + 1));

    public int Farms { get; } = farms;

    public int Rows { get; } = rows;

    public int Leaves => 1 << (Farms - Block.LeafFarms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Column(int index) => columns + (index * Rows);

    /// <summary>
    /// The Gram matrix, as a packed triangle, for one half of the lanes. The residual's own sum of squares is not needed, and
    /// is left unset.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TDouble* Gram(int half) => grams + (half * Triangle.Size(Farms + 1));
}
