using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.NetCdf;

/// <summary>A grid of listed latitudes and longitudes, which need not be evenly spaced. Points are counted row by row.</summary>
internal sealed class RectilinearGrid : IGrid
{
    /// <summary>In degrees. Coordinates often have single precision, and a place this near to a line is on it.</summary>
    private const double Rounding = 4e-5;

    private readonly double[] latitudes;

    /// <summary>Without jumps of 360°. If they circle the Earth, the first one is repeated at the end.</summary>
    private readonly double[] longitudes;

    private readonly int columnCount;

    /// <exception cref="DataException">The coordinates are not in order, or are not degrees.</exception>
    public RectilinearGrid(double[] latitudes, double[] longitudes)
    {
        this.latitudes = latitudes;
        this.longitudes = Unwrap(longitudes);
        columnCount = longitudes.Length;

        if (!IsMonotonic(latitudes) || !IsMonotonic(this.longitudes) || latitudes.Any(latitude => Math.Abs(latitude) > 90.001))
        {
            throw new DataException("the grid's latitudes or longitudes are not degrees in ascending or descending order.");
        }

        if ((long)latitudes.Length * columnCount > int.MaxValue)
        {
            throw new DataException($"the grid has over {int.MaxValue:N0} points.");
        }
    }

    public int PointCount => latitudes.Length * columnCount;

    public string Extent => $"latitudes {latitudes[0]:0.###} to {latitudes[^1]:0.###}, "
        + $"longitudes {Degrees.WrapSigned(longitudes[0]):0.###} to {Degrees.WrapSigned(longitudes[columnCount - 1]):0.###}";

    public WeightedPoint[] FindNeighbours(Position position)
    {
        var west = Math.Min(longitudes[0], longitudes[^1]) - Rounding;

        return AxisPlace.WeighCorners(
            Find(latitudes, position.Latitude),
            Find(longitudes, west + Degrees.Wrap(position.Longitude - west)),
            (row, column) => (row * columnCount) + (column % columnCount));
    }

    private static double[] Unwrap(double[] longitudes)
    {
        List<double> unwrapped = [longitudes[0]];

        foreach (var longitude in longitudes.Skip(1))
        {
            unwrapped.Add(longitude + (360 * Math.Round((unwrapped[^1] - longitude) / 360)));
        }

        var step = (unwrapped[^1] - unwrapped[0]) / (unwrapped.Count - 1);
        var circlesTheEarth = Math.Abs((Math.Abs(step) * unwrapped.Count) - 360) < Math.Abs(step) / 10;

        return circlesTheEarth ? [.. unwrapped, unwrapped[0] + Math.CopySign(360, step)] : [.. unwrapped];
    }

    private static bool IsMonotonic(double[] lines)
    {
        var steps = lines.Zip(lines.Skip(1), (line, next) => next - line);
        return lines.All(double.IsFinite) && (steps.All(step => step > 0) || steps.All(step => step < 0));
    }

    private static AxisPlace? Find(double[] lines, double value)
    {
        var sign = lines[^1] < lines[0] ? -1 : 1;
        var found = Array.BinarySearch(lines, value, Comparer<double>.Create((first, second) => sign * first.CompareTo(second)));
        var after = Math.Min(found < 0 ? ~found : found, lines.Length - 1);
        var before = Math.Max(after - 1, 0);
        var nearest = Math.Abs(lines[before] - value) < Math.Abs(lines[after] - value) ? before : after;

        if (Math.Abs(lines[nearest] - value) <= Rounding)
        {
            return new AxisPlace(nearest, nearest, 0);
        }

        var fraction = (value - lines[before]) / (lines[after] - lines[before]);
        return fraction is > 0 and < 1 ? new AxisPlace(before, after, fraction) : null;
    }
}
