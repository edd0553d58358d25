using Windcast.Core.Regions;

namespace Windcast.Formats.Grib;

/// <summary>Which points of one grid the farms need, and how each farm's value follows from them.</summary>
internal sealed class FarmStencils
{
    /// <summary>For each farm, its points as indexes into <see cref="Points"/>.</summary>
    private readonly WeightedPoint[][] stencils;

    public FarmStencils(LatLonGrid grid, IEnumerable<Position> positions)
    {
        Grid = grid;
        stencils = [.. positions.Select(grid.Around)];
        Points = [.. stencils.SelectMany(stencil => stencil).Select(point => point.Index).Distinct().Order()];

        foreach (var stencil in stencils)
        {
            foreach (ref var point in stencil.AsSpan())
            {
                point = point with { Index = Array.BinarySearch(Points, point.Index) };
            }
        }
    }

    public LatLonGrid Grid { get; }

    /// <summary>Places in the scan, ascending.</summary>
    public int[] Points { get; }

    public bool Covers(int farm) => stencils[farm].Length > 0;

    /// <param name="values">One for each of <see cref="Points"/>.</param>
    public double[] Interpolate(double[] values) => Array.ConvertAll(
        stencils, stencil => stencil.Length == 0 ? double.NaN : stencil.Sum(point => point.Weight * values[point.Index]));

    /// <summary>As unit vectors, so that north lies between 359° and 1°.</summary>
    public double[] InterpolateDirections(double[] degrees)
    {
        var east = Interpolate(Array.ConvertAll(degrees, angle => double.SinPi(angle / 180)));
        var north = Interpolate(Array.ConvertAll(degrees, angle => double.CosPi(angle / 180)));

        return [.. east.Zip(north, (sine, cosine) => GridAxis.Around(180 * double.Atan2Pi(sine, cosine)))];
    }
}
