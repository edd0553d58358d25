using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>A grid that is regular on a Lambert conformal map, as those of HRRR, NAM and MEPS are.</summary>
internal sealed record LambertGrid : IGrid
{
    private const double MaxStepMetres = 1e6;

    private readonly GridScan scan;
    private readonly Position first;
    private readonly GridAxis columns;
    private readonly GridAxis rows;

    /// <param name="first">The first point of the scan.</param>
    /// <param name="columnStep">In metres on the map, as is <paramref name="rowStep"/>.</param>
    public LambertGrid(GridScan scan, LambertProjection projection, Position first, double columnStep, double rowStep)
    {
        var (x, y) = projection.Project(first);

        if (!projection.IsValid
            || !double.IsFinite(x + y)
            || Math.Abs(first.Latitude) > 90
            || columnStep is < 1 or > MaxStepMetres
            || rowStep is < 1 or > MaxStepMetres)
        {
            throw new DataException("the Lambert grid's parallels, first point or steps are impossible. It is damaged.");
        }

        this.scan = scan;
        this.first = first;
        Projection = projection;
        columns = new GridAxis(x, scan.EastSign * columnStep, scan.Columns);
        rows = new GridAxis(y, scan.NorthSign * rowStep, scan.Rows);
    }

    public LambertProjection Projection { get; }

    /// <summary>Whether u and v run along the map's x and y axes, and not east and north.</summary>
    public required bool HasGridRelativeWind { get; init; }

    public int PointCount => scan.PointCount;

    public string Extent =>
        $"Lambert, {Math.Abs(columns.Last - columns.First) / 1000:N0} by {Math.Abs(rows.Last - rows.First) / 1000:N0} km "
        + $"from its corner at {first.Latitude:0.###}, {Degrees.WrapSigned(first.Longitude):0.###}";

    public WeightedPoint[] FindNeighbours(Position position)
    {
        var (x, y) = Projection.Project(position);
        return AxisPlace.WeighCorners(rows.FindMetres(y), columns.FindMetres(x), scan.IndexAt);
    }
}
