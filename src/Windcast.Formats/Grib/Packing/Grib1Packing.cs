using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>From section 4 of GRIB1, with simple packing, to the values at some grid points.</summary>
internal static class Grib1Packing
{
    /// <summary>Code table 11: spherical harmonics, and second-order packing.</summary>
    private const int OtherPackingFlags = 0xC0;

    /// <param name="head">The start of section 4.</param>
    /// <param name="points">Places in the scan, ascending.</param>
    /// <returns>A value for each of <paramref name="points"/>; NaN where it is masked.</returns>
    public static double[] Decode(
        GribSection head, int decimalScale, ReadOnlyMemory<byte>? bitmap, ReadOnlySpan<byte> data, int pointCount, int[] points)
    {
        if ((head.Byte(4) & OtherPackingFlags) != 0)
        {
            throw new DataException(
                "GRIB1's second-order and spectral packings are not supported, only simple packing. "
                + "Repack it with ecCodes: grib_set -r -s packingType=grid_simple IN OUT.");
        }

        var located = Bitmap.Locate(bitmap, pointCount, points);
        var scaling = new Scaling(FromIbmFloat(head.UInt32(7)), head.Int16(5), decimalScale);
        var bits = FieldDecoder.CheckWidth(head.Byte(11));

        if (bits == 0)
        {
            return located.Spread(scaling.Repeat(located.Wanted.Length));
        }

        // GRIB1 does not state its number of values. Only padding, to an even length, may follow those that the grid needs.
        if ((8L * data.Length) - ((long)located.Count * bits) is < 0 or >= 64)
        {
            throw new DataException($"the field has {8L * data.Length / bits:N0} values for {located.Count:N0} grid points. "
                + "It is damaged.");
        }

        return located.Spread(scaling.Apply(SimplePacking.Unpack(data, bits, located.Count, located.Wanted)));
    }

    /// <summary>A sign, a power of 16 that is offset by 64, and a fraction of 24 bits.</summary>
    private static double FromIbmFloat(uint bits)
    {
        var exponent = (int)((bits >> 24) & 0x7F) - 64;
        var magnitude = Math.ScaleB(bits & 0xFF_FFFF, (4 * exponent) - 24);

        return bits >> 31 == 0 ? magnitude : -magnitude;
    }
}
