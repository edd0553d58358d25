using Windcast.Core;
using Windcast.Core.Regions;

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

/// <summary>A grid point, by its place in the scan, and its share in an interpolated value.</summary>
internal readonly record struct WeightedPoint(int Index, double Weight);

/// <summary>A regular latitude–longitude grid: grid definition template 3.0.</summary>
internal sealed record LatLonGrid(GridAxis Latitudes, GridAxis Longitudes, ScanOrder Order)
{
    private const uint Missing = uint.MaxValue;

    /// <summary>In degrees. Increments that were converted from GRIB1 are rounded to a thousandth.</summary>
    private const double IncrementRounding = 0.001;

    public int PointCount => Latitudes.Count * Longitudes.Count;

    public string Extent => $"latitudes {Latitudes.First:0.###} to {Latitudes.Last:0.###}, "
        + $"longitudes {Signed(Longitudes.First):0.###} to {Signed(Longitudes.Last):0.###}";

    public static LatLonGrid Read(GribSection section)
    {
        RequireRegular(section);
        var (columns, rows) = ReadSize(section);
        var order = (ScanOrder)section.Byte(72);
        var unit = section.UInt32(39) is 0 or Missing || section.UInt32(43) is 0 or Missing
            ? 1e-6
            : (double)section.UInt32(39) / section.UInt32(43);

        double Angle(int octet) => section.Int32(octet) * unit;
        double? Increment(int octet, int flag) =>
            (section.Byte(55) & flag) == 0 || section.UInt32(octet) is 0 or Missing ? null : section.UInt32(octet) * unit;

        var north = order.HasFlag(ScanOrder.Northwards) ? 1 : -1;
        var east = order.HasFlag(ScanOrder.Westwards) ? -1 : 1;
        var height = (Angle(56) - Angle(47)) * north;
        var width = (Angle(60) - Angle(51)) * east;

        if (Math.Max(Math.Abs(Angle(47)), Math.Abs(Angle(56))) > 90 + IncrementRounding)
        {
            throw new DataException($"the grid runs from latitude {Angle(47):0.###} to {Angle(56):0.###}. It is damaged.");
        }

        return new LatLonGrid(
            new GridAxis(Angle(47), north * StepOf(height, rows, Increment(68, 0x10)), rows),
            new GridAxis(Angle(51), east * StepOf(width < 0 ? width + 360 : width, columns, Increment(64, 0x20)), columns),
            order);
    }

    /// <summary>The points around a position, with their bilinear weights, all above 0. None outside the grid.</summary>
    public WeightedPoint[] Around(Position position)
    {
        if (Latitudes.FindLatitude(position.Latitude) is not { } row
            || Longitudes.FindLongitude(position.Longitude) is not { } column)
        {
            return [];
        }

        WeightedPoint[] corners =
        [
            new(IndexOf(row.Before, column.Before), (1 - row.Fraction) * (1 - column.Fraction)),
            new(IndexOf(row.Before, column.After), (1 - row.Fraction) * column.Fraction),
            new(IndexOf(row.After, column.Before), row.Fraction * (1 - column.Fraction)),
            new(IndexOf(row.After, column.After), row.Fraction * column.Fraction),
        ];

        return Array.FindAll(corners, corner => corner.Weight > 0);
    }

    private static void RequireRegular(GribSection section)
    {
        var kind = section switch
        {
            _ when section.Byte(6) != 0 => "a grid that the centre has predefined",
            _ when section.UInt16(13) != 0 => $"grid {TemplateNames.OfGrid(section.UInt16(13))}",
            _ when section.Byte(11) != 0 => "a reduced grid, whose rows differ in length,",
            _ when ((ScanOrder)section.Byte(72) & ScanOrder.Staggered) != 0 => "a staggered grid",
            _ => null,
        };

        if (kind is not null)
        {
            throw new DataException($"{kind} is not supported. Use a regular latitude-longitude grid (template 3.0).");
        }
    }

    private static (int Columns, int Rows) ReadSize(GribSection section)
    {
        var (points, columns, rows) = (section.UInt32(7), section.UInt32(31), section.UInt32(35));

        if (points == 0 || (ulong)columns * rows != points)
        {
            throw new DataException($"a grid of {columns:N0} by {rows:N0} cannot have {points:N0} points. It is damaged.");
        }

        return points <= GribLimits.GridPoints
            ? ((int)columns, (int)rows)
            : throw new DataException($"the grid has {points:N0} points; the limit is {GribLimits.GridPoints:N0}.");
    }

    /// <summary>
    /// From the corners, because a rounded increment's error would add up along the axis. The corners coincide where
    /// a grid repeats its first meridian, or where an alternating scan ends on the side where it began.
    /// </summary>
    private static double StepOf(double span, int count, double? increment)
    {
        if (count == 1)
        {
            return 1;
        }

        var step = span == 0 ? increment ?? 0 : span / (count - 1);

        return step > 0 && Math.Abs(step - (increment ?? step)) <= IncrementRounding
            ? step
            : throw new DataException("the grid's corners, increments and scan order contradict each other.");
    }

    private static double Signed(double longitude) => 180 - GridAxis.Around(180 - longitude);

    private int IndexOf(int row, int column)
    {
        var (line, along, length) = Order.HasFlag(ScanOrder.ColumnsFirst)
            ? (column, row, Latitudes.Count)
            : (row, column, Longitudes.Count);

        var isReversed = Order.HasFlag(ScanOrder.Alternating) && line % 2 == 1;
        return (line * length) + (isReversed ? length - 1 - along : along);
    }
}
