using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// Reduces a block's rows for absolute errors. Where a row's error has the same sign for every subset of the block, its
/// absolute value is linear, so all such rows can be summed into one.
/// </summary>
/// <remarks>
/// README.md, step 5, derives the bound that proves a row's sign. Rows whose sign is not proven are called open, and are kept.
/// </remarks>
internal sealed unsafe class FixedSignReducer<T, TDouble>(int farms, int rows, Arena arena) : IRowReducer<T, TDouble>
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private const int Tile = LaneLayout.RowTile;

    private readonly TDouble* gram = arena.Take<TDouble>(Triangle.Size(farms + 1));

    // For each pivot, the elimination factors of the columns before it, followed by 1 / pivot.
    private readonly T* factors = arena.Take<T>(Triangle.Size(farms + 1));
    private readonly T* reversed = arena.Take<T>(Triangle.Size(farms + 1));
    private readonly T* weights = arena.Take<T>(farms + 1);
    private readonly T* explained = arena.Take<T>(1);

    // A tile of the block's columns in reverse order, each made orthogonal to those before it. The last one is then the
    // residual of the regression on all the block's farms.
    private readonly T* orthogonal = arena.Take<T>((farms + 1) * Tile);
    private readonly T* signs = arena.Take<T>(rows);
    private readonly int* openRows = arena.Take<int>((long)T.Count * (rows + 1));
    private readonly int* openCounts = arena.Take<int>(T.Count);

    public T* Rows { get; } = arena.Take<T>((long)(rows + 2) * (farms + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reduce(Block<T, TDouble> block)
    {
        Factorise(block);
        FindSigns(block);

        var pairs = (ListOpenRows() + 2) / 2;
        new Span<T>(Rows, pairs * 2 * (farms + 1)).Clear();

        for (var column = 0; column <= farms; column++)
        {
            Rows[2 * column] = ColumnSums<T>.Dot(signs, block.Column(column), rows);
        }

        for (var row = 1; row < 2 * pairs; row++)
        {
            CopyOpenRow((float*)block.Column(0), row);
        }

        for (var pair = Rows; pair < Rows + (pairs * 2 * (farms + 1)); pair += 2)
        {
            (pair[0], pair[1]) = (pair[0] + pair[1], pair[0] - pair[1]);
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorise(Block<T, TDouble> block)
    {
        for (var half = 0; half < 2; half++)
        {
            var source = block.Gram(half);
            TDouble removed = default;

            for (var pivot = farms; pivot > 0; pivot--, source = gram)
            {
                var start = Triangle.Size(pivot);
                var inverse = TDouble.All(1) / source[start + pivot];
                removed = TDouble.MultiplyAdd(source[start] * inverse, source[start], removed);

                TDouble.Narrow(inverse, (float*)(factors + start + pivot) + (half * TDouble.Count));
                EliminationFactors<T, TDouble>.Eliminate(source, pivot, gram, (float*)(factors + start) + (half * TDouble.Count));
            }

            TDouble.Narrow(removed, (float*)explained + (half * TDouble.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSigns(Block<T, TDouble> block)
    {
        for (var done = 0; done <= farms; done++)
        {
            for (var place = 0; place < done; place++)
            {
                reversed[Triangle.Size(done) + place] = factors[Triangle.Index(farms - place, farms - done)];
            }

            weights[done] = factors[Triangle.Index(farms - done, farms - done)] * *explained;
        }

        for (var row = 0; row < rows; row += Tile)
        {
            for (var done = 0; done <= farms; done++)
            {
                var source = block.Column(farms - done) + row;
                ColumnSums<T>.CombineTile(
                    source, orthogonal, reversed + Triangle.Size(done), done, Tile, orthogonal + (done * Tile));
            }

            FindTileSigns(block.Column(0) + row, signs + row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTileSigns(T* residual, T* tileSigns)
    {
        for (var row = 0; row < Tile; row += 2)
        {
            T bound0 = default, bound1 = default;
            var values = orthogonal + row;

            for (T* weight = weights, end = weights + farms; weight < end; weight++, values += Tile)
            {
                bound0 = T.MultiplyAdd(values[0] * values[0], *weight, bound0);
                bound1 = T.MultiplyAdd(values[1] * values[1], *weight, bound1);
            }

            tileSigns[row] = T.SignBeyond(residual[row] + values[0], bound0);
            tileSigns[row + 1] = T.SignBeyond(residual[row + 1] + values[1], bound1);
        }
    }

    /// <summary>Lists each lane's open rows, without a branch. Returns the length of the longest list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListOpenRows()
    {
        var maxCount = 0;
        var end = rows * T.Count;

        for (var lane = 0; lane < T.Count; lane++)
        {
            var list = openRows + (lane * (rows + 1));
            var laneSigns = (int*)signs + lane;
            var count = 0;

            for (var offset = 0; offset < end; offset += T.Count)
            {
                list[count] = offset;
                count += laneSigns[offset] == 0 ? 1 : 0;
            }

            openCounts[lane] = count;
            maxCount = Math.Max(maxCount, count);
        }

        return maxCount;
    }

    /// <summary>
    /// Writes one reduced row, from the open row of that number in each lane. Row 0 is the sum of the other rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyOpenRow(float* columns, int row)
    {
        nint columnSize = rows * T.Count;
        nint pairSize = 2 * (farms + 1) * T.Count;
        var start = (float*)Rows + ((row >> 1) * pairSize) + ((row & 1) * T.Count);

        for (var lane = 0; lane < T.Count; lane++)
        {
            if (row <= openCounts[lane])
            {
                var source = columns + lane + openRows[(lane * (rows + 1)) + row - 1];

                for (float* to = start + lane, end = to + pairSize; to < end; to += 2 * T.Count, source += columnSize)
                {
                    *to = *source;
                }
            }
        }
    }
}
