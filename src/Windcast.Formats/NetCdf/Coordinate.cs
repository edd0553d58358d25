using Windcast.Formats.NetCdf.Files;

namespace Windcast.Formats.NetCdf;

/// <summary>A coordinate, such as a time or a height, as it applies to each value of one variable.</summary>
/// <param name="convert">From the coordinate's own unit to the one that is wanted.</param>
internal sealed class Coordinate(NetCdfVariable coordinate, NetCdfVariable data, Func<double, double>? convert = null)
{
    /// <summary>In row-major order. NaN where one is missing.</summary>
    public double[] Values { get; } = [.. CfPacking.ReadAll(coordinate).Select(convert ?? (value => value))];

    /// <summary>The axes of the data along which it varies, in the order of its own dimensions.</summary>
    public int[] Axes { get; } = FindAxes(coordinate, data);

    /// <summary>For each dimension of the coordinate, the data's axis of that name; −1 if it has none.</summary>
    public static int[] FindAxes(NetCdfVariable coordinate, NetCdfVariable data) =>
        Array.ConvertAll(coordinate.Dimensions, own => Array.FindIndex(data.Dimensions, axis => axis.Name == own.Name));

    /// <param name="offset">Of a value of the data.</param>
    public double GetValueAt(long offset)
    {
        long place = 0;

        for (var own = 0; own < Axes.Length; own++)
        {
            var index = data.GetIndex(offset, Axes[own]);

            // In HDF5, variables along an unlimited dimension can have been written to different lengths.
            if (index >= coordinate.Dimensions[own].Length)
            {
                return double.NaN;
            }

            place += index * coordinate.GetStride(own);
        }

        return Values[place];
    }
}
