using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Windcast.Core.Selection.Fitting;

/// <summary>Symmetric matrices, packed as the rows of their lower triangle, so that a leading block is a prefix.</summary>
internal static class Triangle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Size(int order) => (order * (order + 1)) >> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int first, int second) => Size(Math.Max(first, second)) + Math.Min(first, second);

    /// <summary>The Gram matrix: the dot product of each pair of columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Products(double[][] columns)
    {
        var products = new double[Size(columns.Length)];

        for (var first = 0; first < columns.Length; first++)
        {
            for (var second = 0; second <= first; second++)
            {
                products[Index(first, second)] = Dot(columns[first], columns[second]);
            }
        }

        return products;
    }

    /// <summary>From the products of centred columns. A constant column has a correlation of 0 with every other.</summary>
    public static double Correlation(Func<int, int, double> product, int first, int second)
    {
        var scale = Math.Sqrt(product(first, first) * product(second, second));
        var correlation = scale > 0 ? product(first, second) / scale : 0;

        return first == second ? 1 : correlation;
    }

    /// <summary>
    /// The R of the columns' QR factorisation. Its columns are shorter, but have the same dot products. The input is
    /// overwritten.
    /// </summary>
    public static double[][] Factor(double[][] columns)
    {
        double[][] factor = [.. columns.Select((_, column) => new double[column + 1])];

        foreach (var (row, pivot) in columns.Index())
        {
            var length = Math.Sqrt(Dot(pivot, pivot));
            factor[row][row] = length;

            for (var column = row + 1; column < columns.Length && length > 0; column++)
            {
                factor[column][row] = Dot(pivot, columns[column]) / length;
                TensorPrimitives.MultiplyAdd(pivot, -factor[column][row] / length, columns[column], columns[column]);
            }
        }

        return factor;
    }

    /// <summary>
    /// Adds in one fixed order, which the library's dot product does not, so that every CPU gets the same bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var leftVectors = MemoryMarshal.Cast<double, Vector256<double>>(left);
        var rightVectors = MemoryMarshal.Cast<double, Vector256<double>>(right);
        Vector256<double> even = default, odd = default;
        var vector = 0;

        for (; vector + 1 < leftVectors.Length; vector += 2)
        {
            even += leftVectors[vector] * rightVectors[vector];
            odd += leftVectors[vector + 1] * rightVectors[vector + 1];
        }

        even += odd;
        var sum = even[0] + even[1] + (even[2] + even[3]);

        for (var index = vector * Vector256<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }
}
