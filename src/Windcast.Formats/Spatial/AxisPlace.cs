namespace Windcast.Formats.Spatial;

/// <summary>A place on an axis: <paramref name="Fraction"/> of the way from one line of the grid to the next.</summary>
internal readonly record struct AxisPlace(int Before, int After, double Fraction)
{
    /// <summary>The corners of a cell that have a bilinear weight above 0. None if the place is off either axis.</summary>
    /// <param name="indexAt">A point's index, from its row and column.</param>
    public static WeightedPoint[] WeighCorners(AxisPlace? rowPlace, AxisPlace? columnPlace, Func<int, int, int> indexAt)
    {
        if (rowPlace is not { } row || columnPlace is not { } column)
        {
            return [];
        }

        WeightedPoint[] corners =
        [
            new(indexAt(row.Before, column.Before), (1 - row.Fraction) * (1 - column.Fraction)),
            new(indexAt(row.Before, column.After), (1 - row.Fraction) * column.Fraction),
            new(indexAt(row.After, column.Before), row.Fraction * (1 - column.Fraction)),
            new(indexAt(row.After, column.After), row.Fraction * column.Fraction),
        ];

        return Array.FindAll(corners, corner => corner.Weight > 0);
    }
}
