using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// Products of small row-major matrices, four rows by two vectors at a time in registers.
/// No sum runs across a vector's lanes, so the result does not depend on their number.
/// </summary>
internal static class MatrixProduct
{
    /// <summary>The result's rows must be a multiple of this.</summary>
    public const int RowBlock = 4;

    /// <summary>The result's columns must be a multiple of this: two of the widest vectors.</summary>
    public const int ColumnBlock = 32;

    /// <summary><c>result = left · right</c>.</summary>
    public static void Multiply(ReadOnlySpan<float> left, ReadOnlySpan<float> right, Span<float> result, int columns) =>
        Multiply(left, rowStep: right.Length / columns, innerStep: 1, right, result, columns);

    /// <summary><c>result = leftᵀ · right</c>.</summary>
    public static void MultiplyTransposed(ReadOnlySpan<float> left, ReadOnlySpan<float> right, Span<float> result, int columns) =>
        Multiply(left, rowStep: 1, innerStep: result.Length / columns, right, result, columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(
        ReadOnlySpan<float> left,
        nint rowStep,
        nint innerStep,
        ReadOnlySpan<float> right,
        Span<float> result,
        int columns)
    {
        var (rows, inner) = (result.Length / columns, right.Length / columns);

        if (rows % RowBlock != 0 || columns % ColumnBlock != 0 || left.Length != rows * inner)
        {
            throw new ArgumentException($"Cannot multiply {left.Length} values by {inner} × {columns} into {rows} rows.");
        }

        for (var row = 0; row < rows; row += RowBlock)
        {
            for (var column = 0; column < columns; column += 2 * Vector<float>.Count)
            {
                ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), row * rowStep);
                ref var second = ref Unsafe.Add(ref MemoryMarshal.GetReference(right), column);

                Block(ref first, rowStep, innerStep, ref second, ref result[(row * columns) + column], columns, inner);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block(
        ref float left,
        nint rowStep,
        nint innerStep,
        ref float right,
        ref float result,
        nint columns,
        nint inner)
    {
        Vector<float> low0 = default, low1 = default, low2 = default, low3 = default;
        Vector<float> high0 = default, high1 = default, high2 = default, high3 = default;

        for (nint index = 0; index < inner; index++)
        {
            ref var factors = ref Unsafe.Add(ref left, index * innerStep);
            var low = Vector.LoadUnsafe(ref right, (nuint)(index * columns));
            var high = Vector.LoadUnsafe(ref right, (nuint)((index * columns) + Vector<float>.Count));

            Accumulate(factors, low, high, ref low0, ref high0);
            Accumulate(Unsafe.Add(ref factors, rowStep), low, high, ref low1, ref high1);
            Accumulate(Unsafe.Add(ref factors, 2 * rowStep), low, high, ref low2, ref high2);
            Accumulate(Unsafe.Add(ref factors, 3 * rowStep), low, high, ref low3, ref high3);
        }

        Store(low0, high0, ref result);
        Store(low1, high1, ref Unsafe.Add(ref result, columns));
        Store(low2, high2, ref Unsafe.Add(ref result, 2 * columns));
        Store(low3, high3, ref Unsafe.Add(ref result, 3 * columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        float factor,
        Vector<float> low,
        Vector<float> high,
        ref Vector<float> lowSum,
        ref Vector<float> highSum)
    {
        var factors = new Vector<float>(factor);
        lowSum = Vector.MultiplyAddEstimate(factors, low, lowSum);
        highSum = Vector.MultiplyAddEstimate(factors, high, highSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> low, Vector<float> high, ref float result)
    {
        low.StoreUnsafe(ref result);
        high.StoreUnsafe(ref result, (nuint)Vector<float>.Count);
    }
}
