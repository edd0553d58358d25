using System.Numerics;
using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>Section 6: only the grid points whose bit is set have a packed value.</summary>
internal static class Bitmap
{
    public const int Masked = -1;

    /// <param name="points">Places in the scan, ascending.</param>
    /// <returns>Each point's place among the packed values, or <see cref="Masked"/>; and how many values there are.</returns>
    public static (int[] Places, int Count) Locate(ReadOnlySpan<byte> bitmap, int pointCount, int[] points)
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
            places[index] = reader.Read(1) == 1 ? count++ : Masked;
            passed = points[index] + 1;
        }

        return (places, count + CountSet(ref reader, pointCount - passed));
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
