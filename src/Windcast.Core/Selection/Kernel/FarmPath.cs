using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// The regression on a list of farms, for one group of lanes. Each farm's column is kept orthogonal, over the learning period,
/// to those before it (an LDLᵀ factorisation, row by row), so that the next farm costs one pass and the last is dropped free.
/// </summary>
/// <typeparam name="T">Floats, for validation rows.</typeparam>
/// <typeparam name="TWide">Doubles, for Gram matrices: two vectors, the halves, for each of floats.</typeparam>
internal sealed unsafe class FarmPath<T, TWide>
    where T : unmanaged, ILanes<T>
    where TWide : unmanaged, ILanes<TWide>
{
    private readonly LanePanel panel;
    private readonly int group;
    private readonly int capacity;
    private readonly int rows;
    private readonly int[] farms;
    private readonly T* basis;
    private readonly T* residuals;

    // For each column of a block, its factors on the path's columns. A single farm uses the first column's.
    private readonly T* factors;

    // For each half and each place on the path: the factors on the places before, −1 / pivot, and the product with the total.
    private readonly TWide* multipliers;
    private readonly TWide* inverses;
    private readonly TWide* targetProducts;

    // For each half and each column of a block: its products with the path's orthogonal columns.
    private readonly TWide* products;

    public FarmPath(LanePanel panel, int group, int capacity, Arena arena)
    {
        this.panel = panel;
        this.group = group;
        this.capacity = capacity;
        rows = panel.Rows;
        farms = new int[capacity];
        basis = arena.Take<T>((long)capacity * rows);
        residuals = arena.Take<T>((long)(capacity + 1) * rows);
        factors = arena.Take<T>(Block.MaxFarms * capacity);
        multipliers = arena.Take<TWide>(2L * capacity * capacity);
        inverses = arena.Take<TWide>(2 * capacity);
        targetProducts = arena.Take<TWide>(2 * capacity);
        products = arena.Take<TWide>(2 * Block.MaxFarms * capacity);

        new Span<T>(panel.Column(group, panel.Target), rows).CopyTo(new Span<T>(residuals, rows));
    }

    private int Depth { get; set; }

    private T* Residual => residuals + (Depth * rows);

    /// <summary>Keeps the farms that the two lists begin with, and adds the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(ReadOnlySpan<int> path)
    {
        for (Depth = path.CommonPrefixLength(farms.AsSpan(0, Depth)); Depth < path.Length; Depth++)
        {
            farms[Depth] = path[Depth];
            var column = Orthogonalise(path[Depth]);
            ColumnSums<T>.Combine(Residual, column, factors + Depth, 1, rows, Residual + rows);
        }
    }

    /// <summary>Each lane's loss with one more farm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T LossWith<TLoss>(int farm)
        where TLoss : ILoss<T>
    {
        var column = Orthogonalise(farm);
        var residual = Residual;
        var slope = factors[Depth];
        T sum0 = default, sum1 = default, sum2 = default, sum3 = default;

        for (var end = column + rows; column < end; column += 4, residual += 4)
        {
            sum0 = TLoss.Add(sum0, T.MultiplyAdd(slope, column[0], residual[0]));
            sum1 = TLoss.Add(sum1, T.MultiplyAdd(slope, column[1], residual[1]));
            sum2 = TLoss.Add(sum2, T.MultiplyAdd(slope, column[2], residual[2]));
            sum3 = TLoss.Add(sum3, T.MultiplyAdd(slope, column[3], residual[3]));
        }

        return sum0 + sum1 + (sum2 + sum3);
    }

    /// <summary>Fills a block with what the path leaves unexplained of the total, and of the last farms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Block<T, TWide> block)
    {
        var firstFarm = panel.Target - block.Farms;
        new Span<T>(Residual, rows).CopyTo(new Span<T>(block.Column(0), rows));

        for (var index = 0; index < block.Farms; index++)
        {
            for (var half = 0; half < 2; half++)
            {
                var own = Project(firstFarm + index, half, index);
                var gramRow = block.Gram(half) + Triangle.Size(index + 1);
                gramRow[0] = Remainder(firstFarm + index, panel.Target, half, own, targetProducts + (half * capacity));

                for (var other = 0; other <= index; other++)
                {
                    gramRow[other + 1] = Remainder(firstFarm + index, firstFarm + other, half, own, Products(half, other));
                }
            }
        }

        FillColumns((T*)panel.Column(group, firstFarm), block.Farms, block.Column(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillColumns(T* sources, int count, T* destinations)
    {
        for (var row = 0; row < rows; row += LaneLayout.RowTile)
        {
            for (int index = 0, cell = row; index < count; index++, cell += rows)
            {
                ColumnSums<T>.CombineTile(
                    sources + cell, basis + row, factors + (index * capacity), Depth, rows, destinations + cell);
            }
        }
    }

    /// <summary>Prepares the next place on the path for a farm: its column, and after its factors the negated slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* Orthogonalise(int farm)
    {
        for (var half = 0; half < 2; half++)
        {
            var own = Project(farm, half, 0);
            var place = (half * capacity) + Depth;
            inverses[place] = TWide.All(-1) / Remainder(farm, farm, half, own, Products(half, 0));
            targetProducts[place] = Remainder(farm, panel.Target, half, own, targetProducts + (half * capacity));
            TWide.Narrow(targetProducts[place] * inverses[place], (float*)(factors + Depth) + (half * TWide.Count));
        }

        var column = basis + (Depth * rows);
        ColumnSums<T>.Combine((T*)panel.Column(group, farm), basis, factors, Depth, rows, column);
        return column;
    }

    /// <summary>Forward substitution. Returns the factors that clear the path's columns out of the farm's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TWide* Project(int farm, int half, int index)
    {
        var farmProducts = Products(half, index);
        var own = Multipliers(half, Depth);

        for (var place = 0; place < Depth; place++)
        {
            var product = Entry(farms[place], farm, half);
            var earlier = Multipliers(half, place);

            for (var before = 0; before < place; before++)
            {
                product = TWide.MultiplyAdd(earlier[before], farmProducts[before], product);
            }

            farmProducts[place] = product;
            own[place] = product * inverses[(half * capacity) + place];
            TWide.Narrow(own[place], (float*)(factors + (index * capacity) + place) + (half * TWide.Count));
        }

        return own;
    }

    /// <summary>The product of two columns once the path is cleared out of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWide Remainder(int first, int second, int half, TWide* firstMultipliers, TWide* secondProducts)
    {
        var product = Entry(first, second, half);

        for (var place = 0; place < Depth; place++)
        {
            product = TWide.MultiplyAdd(firstMultipliers[place], secondProducts[place], product);
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWide Entry(int first, int second, int half) =>
        ((TWide*)panel.Gram((2 * group) + half))[Triangle.Index(first, second)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWide* Multipliers(int half, int place) => multipliers + (((half * capacity) + place) * capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWide* Products(int half, int index) => products + (((half * Block.MaxFarms) + index) * capacity);
}
