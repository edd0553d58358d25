using System.Numerics;
using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>A bitmap section: only the grid points whose bit is set have a packed value.</summary>
internal static class Bitmap
{
    /// <param name="bitmap">Null if every point has a value.</param>
    /// <param name="points">Places in the scan, ascending.</param>
    public static PackedPlaces Locate(ReadOnlyMemory<byte>? bitmap, int pointCount, int[] points) =>
        bitmap is { } bits ? LocateByBits(bits.Span, pointCount, points) : new PackedPlaces(points, pointCount);

    private static PackedPlaces LocateByBits(ReadOnlySpan<byte> bitmap, int pointCount, int[] points)
    {
        if (8L * bitmap.Length < pointCount)
        {
            throw new DataException($"a bitmap of {bitmap.Length:N0} bytes cannot cover {pointCount:N0} points. It is damaged.");
        }

        var reader = new BitReader(bitmap);
        var places = new int[points.Length];
        int passed = 0, count = 0;

        for (var index = 0; index < points.Length; index++)
        {
            count += CountSet(ref reader, points[index] - passed);
            places[index] = reader.Read(1) == 1 ? count++ : PackedPlaces.Masked;
            passed = points[index] + 1;
        }

        return new PackedPlaces(places, count + CountSet(ref reader, pointCount - passed));
    }

    private static int CountSet(ref BitReader reader, int bits)
    {
        var count = 0;

        for (var left = bits; left > 0; left -= 32)
        {
            count += BitOperations.PopCount(reader.Read(Math.Min(left, 32)));
        }

        return count;
    }
}
