using Windcast.Core.Regions;

namespace Windcast.Formats.Spatial;

/// <summary>A grid point, by its index in the file's order, and its share in an interpolated value.</summary>
internal readonly record struct WeightedPoint(int Index, double Weight);

/// <summary>The points at which a weather model gives its values.</summary>
internal interface IGrid
{
    int PointCount { get; }

    /// <summary>The area that the grid covers, for messages.</summary>
    string Extent { get; }

    /// <summary>The points around a position, with their bilinear weights, all above 0. None outside the grid.</summary>
    WeightedPoint[] FindNeighbours(Position position);
}
