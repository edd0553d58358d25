using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// For absolute errors. Rows whose error keeps its sign for every subset of the block add up linearly, so they fold into one.
/// </summary>
/// <remarks>
/// A subset's fit is an orthogonal projection of the fit with all the block's farms, so it lies on the sphere whose diameter
/// joins that fit to none (Thales). By Cauchy–Schwarz a row's error then stays within √(leverage · explained) / 2 of the middle
/// between its errors with no farm and with all. Here <c>explained</c> is the learning sum of squares that all the farms remove.
/// </remarks>
internal sealed unsafe class SignFolder<T, TWide>(int farms, int rows, Arena arena) : IRowReducer<T, TWide>
    where T : unmanaged, ILanes<T>
    where TWide : unmanaged, ILanes<TWide>
{
    private const int Tile = LaneLayout.RowTile;

    private readonly TWide* gram = arena.Take<TWide>(Triangle.Size(farms + 1));

    // For each pivot, the factors for the columns below it, and then 1 / pivot.
    private readonly T* factors = arena.Take<T>(Triangle.Size(farms + 1));
    private readonly T* reversed = arena.Take<T>(Triangle.Size(farms + 1));
    private readonly T* weights = arena.Take<T>(farms + 1);
    private readonly T* explained = arena.Take<T>(1);

    // A tile of the block's columns, last first, each orthogonal to those before it. The residual with all farms ends them.
    private readonly T* orthogonal = arena.Take<T>((farms + 1) * Tile);
    private readonly T* signs = arena.Take<T>(rows);
    private readonly int* openRows = arena.Take<int>((long)T.Count * (rows + 1));
    private readonly int* openCounts = arena.Take<int>(T.Count);

    public T* Rows { get; } = arena.Take<T>((long)(rows + 2) * (farms + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reduce(Block<T, TWide> block)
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
    private void Factorise(Block<T, TWide> block)
    {
        for (var half = 0; half < 2; half++)
        {
            var source = block.Gram(half);
            TWide removed = default;

            for (var pivot = farms; pivot > 0; pivot--, source = gram)
            {
                var start = Triangle.Size(pivot);
                var inverse = TWide.All(1) / source[start + pivot];
                removed = TWide.MultiplyAdd(source[start] * inverse, source[start], removed);

                TWide.Narrow(inverse, (float*)(factors + start + pivot) + (half * TWide.Count));
                FactorTape<T, TWide>.Eliminate(source, pivot, gram, (float*)(factors + start) + (half * TWide.Count));
            }

            TWide.Narrow(removed, (float*)explained + (half * TWide.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSigns(Block<T, TWide> block)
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

    /// <summary>Lists each lane's rows of no certain sign, without a branch. Returns the longest list's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListOpenRows()
    {
        var most = 0;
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
            most = Math.Max(most, count);
        }

        return most;
    }

    /// <summary>Gathers one open row from each lane that has so many. Row 0 is the folded one.</summary>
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
