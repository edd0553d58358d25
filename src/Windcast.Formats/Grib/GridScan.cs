using Windcast.Core;

namespace Windcast.Formats.Grib;

/// <summary>Flag table 3.4. With no flag, rows run west to east and follow each other from north to south.</summary>
[Flags]
internal enum ScanOrder
{
    None = 0,
    Staggered = 0x0F,
    Alternating = 0x10,
    ColumnsFirst = 0x20,
    Northwards = 0x40,
    Westwards = 0x80,
}

/// <summary>The size of a grid, and the order in which a field lists its points.</summary>
internal readonly record struct GridScan(int Columns, int Rows, ScanOrder Order)
{
    public int PointCount => Columns * Rows;

    /// <summary>1 if rows follow each other northwards, else −1.</summary>
    public int NorthSign => Order.HasFlag(ScanOrder.Northwards) ? 1 : -1;

    /// <summary>1 if columns follow each other eastwards, else −1.</summary>
    public int EastSign => Order.HasFlag(ScanOrder.Westwards) ? -1 : 1;

    /// <param name="points">How many points the message says that the grid has.</param>
    public static GridScan Create(uint columns, uint rows, uint points, ScanOrder order)
    {
        if (points == 0 || (ulong)columns * rows != points)
        {
            throw new DataException($"a grid of {columns:N0} by {rows:N0} cannot have {points:N0} points. It is damaged.");
        }

        return points <= GribLimits.GridPoints
            ? new GridScan((int)columns, (int)rows, order)
            : throw new DataException($"the grid has {points:N0} points; the limit is {GribLimits.GridPoints:N0}.");
    }

    public int IndexAt(int row, int column)
    {
        var (line, along, length) = Order.HasFlag(ScanOrder.ColumnsFirst) ? (column, row, Rows) : (row, column, Columns);
        var isReversed = Order.HasFlag(ScanOrder.Alternating) && line % 2 == 1;

        return (line * length) + (isReversed ? length - 1 - along : along);
    }
}
