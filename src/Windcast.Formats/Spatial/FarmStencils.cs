using Windcast.Core.Regions;

namespace Windcast.Formats.Spatial;

/// <summary>Which points of a file the farms need, and how each farm's value follows from them.</summary>
internal sealed class FarmStencils
{
    /// <summary>For each farm, its points as indexes into <see cref="Points"/>.</summary>
    private readonly WeightedPoint[][] stencils;

    /// <param name="neighbours">For each farm, its points by their index in the file. None if it gets no wind.</param>
    public FarmStencils(IEnumerable<WeightedPoint[]> neighbours)
    {
        stencils = [.. neighbours];
        Points = [.. stencils.SelectMany(stencil => stencil).Select(point => point.Index).Distinct().Order()];

        foreach (var stencil in stencils)
        {
            foreach (ref var point in stencil.AsSpan())
            {
                point = point with { Index = Array.BinarySearch(Points, point.Index) };
            }
        }
    }

    /// <summary>Indexes in the file's order, ascending.</summary>
    public int[] Points { get; }

    /// <summary>Tells why a farm gets no value from a grid.</summary>
    public static string DescribeGap(string farm, Position position, IGrid grid)
    {
        var cause = grid.FindNeighbours(position).Length > 0
            ? "beside a masked point of the grid"
            : $"outside the grid ({grid.Extent})";

        return $"Farm '{farm}', at {position.Latitude}, {position.Longitude}, is {cause}, so it gets no wind there.";
    }

    /// <summary>A value for each farm. Directions are interpolated as unit vectors: north lies between 359° and 1°.</summary>
    /// <param name="values">One for each of <see cref="Points"/>.</param>
    public double[] Interpolate(WindComponent component, double[] values)
    {
        if (component != WindComponent.Direction)
        {
            return Interpolate(values);
        }

        var east = Interpolate(Array.ConvertAll(values, angle => double.SinPi(angle / 180)));
        var north = Interpolate(Array.ConvertAll(values, angle => double.CosPi(angle / 180)));

        return [.. east.Zip(north, (sine, cosine) => Degrees.Wrap(180 * double.Atan2Pi(sine, cosine)))];
    }

    private double[] Interpolate(double[] values) => Array.ConvertAll(
        stencils, stencil => stencil.Length == 0 ? double.NaN : stencil.Sum(point => point.Weight * values[point.Index]));
}
