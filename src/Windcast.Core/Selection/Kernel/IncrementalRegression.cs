using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// The regression on an ordered list of farms, called the path, for one group of lanes (README.md, steps 2 and 3). Each farm's
/// column is made orthogonal, over the learning period, to the columns before it: an LDLᵀ factorisation, built row by row.
/// Adding a farm therefore takes one pass over the rows, and removing the last one costs nothing.
/// </summary>
/// <typeparam name="T">A vector of floats, for validation rows.</typeparam>
/// <typeparam name="TDouble">
/// A vector of doubles, for Gram matrices. It has half as many lanes, so each computation in double precision runs twice: for
/// <c>half</c> 0, the lower lanes, and for <c>half</c> 1, the upper ones.
/// </typeparam>
internal sealed unsafe class IncrementalRegression<T, TDouble>
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly LanePanel panel;
    private readonly int group;
    private readonly int capacity;
    private readonly int rows;
    private readonly int[] farms;
    private readonly T* basis;
    private readonly T* residuals;

    // For each column of a block, the factors that make it orthogonal to the path. A single farm uses the first column's.
    private readonly T* factors;

    // For each half of the lanes and each farm of the path: its row of −L, its −1 / D, and its orthogonal column's dot product
    // with the total.
    private readonly TDouble* multipliers;
    private readonly TDouble* inverses;
    private readonly TDouble* targetProducts;

    // For each half of the lanes and each column of a block: its dot products with the path's orthogonal columns.
    private readonly TDouble* products;

    public IncrementalRegression(LanePanel panel, int group, int capacity, Arena arena)
    {
        this.panel = panel;
        this.group = group;
        this.capacity = capacity;
        rows = panel.Rows;
        farms = new int[capacity];
        basis = arena.Take<T>((long)capacity * rows);
        residuals = arena.Take<T>((long)(capacity + 1) * rows);
        factors = arena.Take<T>(Block.MaxFarms * capacity);
        multipliers = arena.Take<TDouble>(2L * capacity * capacity);
        inverses = arena.Take<TDouble>(2 * capacity);
        targetProducts = arena.Take<TDouble>(2 * capacity);
        products = arena.Take<TDouble>(2 * Block.MaxFarms * capacity);

        new Span<T>(panel.Column(group, panel.Target), rows).CopyTo(new Span<T>(residuals, rows));
    }

    private int Depth { get; set; }

    private T* Residual => residuals + (Depth * rows);

    /// <summary>Changes the path. The farms that the old and the new path both start with are not computed again.</summary>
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

    /// <summary>Each lane's loss if one more farm were added to the path.</summary>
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

    /// <summary>Fills a block with the residuals of the total and of the block's farms, after regression on the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Block<T, TDouble> block)
    {
        var firstFarm = panel.Target - block.Farms;
        new Span<T>(Residual, rows).CopyTo(new Span<T>(block.Column(0), rows));

        for (var index = 0; index < block.Farms; index++)
        {
            for (var half = 0; half < 2; half++)
            {
                var farmMultipliers = Project(firstFarm + index, half, index);
                var gramRow = block.Gram(half) + Triangle.Size(index + 1);
                gramRow[0] =
                    ResidualProduct(firstFarm + index, panel.Target, half, farmMultipliers, targetProducts + (half * capacity));

                for (var other = 0; other <= index; other++)
                {
                    gramRow[other + 1] =
                        ResidualProduct(firstFarm + index, firstFarm + other, half, farmMultipliers, Products(half, other));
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

    /// <summary>
    /// Makes a farm's column orthogonal to the path, and returns it. The negated slope of the total on that column is left in
    /// <c>factors[Depth]</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* Orthogonalise(int farm)
    {
        for (var half = 0; half < 2; half++)
        {
            var farmMultipliers = Project(farm, half, 0);
            var place = (half * capacity) + Depth;
            inverses[place] = TDouble.All(-1) / ResidualProduct(farm, farm, half, farmMultipliers, Products(half, 0));
            targetProducts[place] =
                ResidualProduct(farm, panel.Target, half, farmMultipliers, targetProducts + (half * capacity));
            TDouble.Narrow(targetProducts[place] * inverses[place], (float*)(factors + Depth) + (half * TDouble.Count));
        }

        var column = basis + (Depth * rows);
        ColumnSums<T>.Combine((T*)panel.Column(group, farm), basis, factors, Depth, rows, column);
        return column;
    }

    /// <summary>Finds, by forward substitution, the factors that make a farm's column orthogonal to the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TDouble* Project(int farm, int half, int index)
    {
        var farmProducts = Products(half, index);
        var farmMultipliers = Multipliers(half, Depth);

        // A large Gram matrix is not in the cache. Fetching its entries first lets the waits overlap.
        for (var place = 0; place < Depth; place++)
        {
            farmProducts[place] = GramEntry(farms[place], farm, half);
        }

        for (var place = 0; place < Depth; place++)
        {
            var product = farmProducts[place];
            var earlier = Multipliers(half, place);

            for (var before = 0; before < place; before++)
            {
                product = TDouble.MultiplyAdd(earlier[before], farmProducts[before], product);
            }

            farmProducts[place] = product;
            farmMultipliers[place] = product * inverses[(half * capacity) + place];
            TDouble.Narrow(farmMultipliers[place], (float*)(factors + (index * capacity) + place) + (half * TDouble.Count));
        }

        return farmMultipliers;
    }

    /// <summary>The dot product of two columns after both have been made orthogonal to the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDouble ResidualProduct(int first, int second, int half, TDouble* firstMultipliers, TDouble* secondProducts)
    {
        var product = GramEntry(first, second, half);

        for (var place = 0; place < Depth; place++)
        {
            product = TDouble.MultiplyAdd(firstMultipliers[place], secondProducts[place], product);
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDouble GramEntry(int first, int second, int half) =>
        ((TDouble*)panel.Gram((2 * group) + half))[Triangle.Index(first, second)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDouble* Multipliers(int half, int place) => multipliers + (((half * capacity) + place) * capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDouble* Products(int half, int index) => products + (((half * Block.MaxFarms) + index) * capacity);
}
