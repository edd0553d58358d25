using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>A regular latitude–longitude grid.</summary>
internal sealed record LatLonGrid(GridScan Scan, GridAxis Latitudes, GridAxis Longitudes) : IGrid
{
    public int PointCount => Scan.PointCount;

    public string Extent => $"latitudes {Latitudes.First:0.###} to {Latitudes.Last:0.###}, "
        + $"longitudes {Degrees.WrapSigned(Longitudes.First):0.###} to {Degrees.WrapSigned(Longitudes.Last):0.###}";

    /// <summary>From the first and last points of the scan, and the steps in degrees where the message gives them.</summary>
    public static LatLonGrid FromCorners(GridScan scan, Position first, Position last, double? rowStep, double? columnStep)
    {
        if (Math.Max(Math.Abs(first.Latitude), Math.Abs(last.Latitude)) > 90 + GridAxis.CoarseRounding)
        {
            throw new DataException(
                $"the grid runs from latitude {first.Latitude:0.###} to {last.Latitude:0.###}. It is damaged.");
        }

        var height = (last.Latitude - first.Latitude) * scan.NorthSign;
        var width = (last.Longitude - first.Longitude) * scan.EastSign;

        return new LatLonGrid(
            scan,
            GridAxis.FromSpan(first.Latitude, height, scan.NorthSign, scan.Rows, rowStep),
            GridAxis.FromSpan(first.Longitude, width < 0 ? width + 360 : width, scan.EastSign, scan.Columns, columnStep));
    }

    public WeightedPoint[] FindNeighbours(Position position) => AxisPlace.WeighCorners(
        Latitudes.FindLatitude(position.Latitude), Longitudes.FindLongitude(position.Longitude), Scan.IndexAt);
}
