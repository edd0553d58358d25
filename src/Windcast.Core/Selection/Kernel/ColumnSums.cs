using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// Linear combinations and dot products of columns whose length is a multiple of <see cref="LaneLayout.RowTile"/>.
/// </summary>
internal static unsafe class ColumnSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary><c>source + Σ factors[i] · basis[i]</c>, where the basis holds its columns end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(T* source, T* basis, T* factors, int count, int rows, T* destination)
    {
        for (var row = 0; row < rows; row += LaneLayout.RowTile)
        {
            CombineTile(source + row, basis + row, factors, count, rows, destination + row);
        }
    }

    /// <summary>
    /// One tile of <see cref="Combine"/>. Taking many columns tile by tile keeps the basis in the first-level cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CombineTile(T* source, T* tile, T* factors, int count, nint rows, T* destination)
    {
        T sum0 = source[0], sum1 = source[1], sum2 = source[2], sum3 = source[3];
        T sum4 = source[4], sum5 = source[5], sum6 = source[6], sum7 = source[7];

        for (var factor = factors; factor < factors + count; factor++, tile += rows)
        {
            var by = *factor;
            sum0 = T.MultiplyAdd(by, tile[0], sum0);
            sum1 = T.MultiplyAdd(by, tile[1], sum1);
            sum2 = T.MultiplyAdd(by, tile[2], sum2);
            sum3 = T.MultiplyAdd(by, tile[3], sum3);
            sum4 = T.MultiplyAdd(by, tile[4], sum4);
            sum5 = T.MultiplyAdd(by, tile[5], sum5);
            sum6 = T.MultiplyAdd(by, tile[6], sum6);
            sum7 = T.MultiplyAdd(by, tile[7], sum7);
        }

        destination[0] = sum0;
        destination[1] = sum1;
        destination[2] = sum2;
        destination[3] = sum3;
        destination[4] = sum4;
        destination[5] = sum5;
        destination[6] = sum6;
        destination[7] = sum7;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Dot(T* left, T* right, int rows)
    {
        T sum0 = default, sum1 = default, sum2 = default, sum3 = default;

        for (var end = left + rows; left < end; left += 4, right += 4)
        {
            sum0 = T.MultiplyAdd(left[0], right[0], sum0);
            sum1 = T.MultiplyAdd(left[1], right[1], sum1);
            sum2 = T.MultiplyAdd(left[2], right[2], sum2);
            sum3 = T.MultiplyAdd(left[3], right[3], sum3);
        }

        return sum0 + sum1 + (sum2 + sum3);
    }
}
