using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// Reduces a block's rows for squared errors, to the R of its QR factorisation by modified Gram–Schmidt. R has only as many
/// rows as the block has columns.
/// </summary>
internal sealed unsafe class QrReducer<T, TDouble>(int farms, Arena arena) : IRowReducer<T, TDouble>
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    /// <summary>Keeps a column of zeros from dividing by zero.</summary>
    private const float MinSquare = 1e-30f;

    private readonly T* factor = arena.Take<T>(1);

    public T* Rows { get; } = arena.Take<T>((farms + 2) * (farms + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reduce(Block<T, TDouble> block)
    {
        for (var row = 0; row <= farms; row++)
        {
            var pivot = block.Column(row);
            var length = T.Sqrt(ColumnSums<T>.Dot(pivot, pivot, block.Rows) + T.All(MinSquare));
            var inverse = T.All(1) / length;
            var values = Rows + (row / 2 * 2 * (farms + 1)) + (row % 2);
            values[2 * row] = length;

            for (var index = row + 1; index <= farms; index++)
            {
                var column = block.Column(index);
                values[2 * index] = ColumnSums<T>.Dot(pivot, column, block.Rows) * inverse;
                *factor = default(T) - (values[2 * index] * inverse);
                ColumnSums<T>.Combine(column, pivot, factor, 1, block.Rows, column);
            }
        }

        return (farms + 2) / 2;
    }
}
