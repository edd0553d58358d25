using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>From sections 5, 6 and 7 of GRIB2 to the values at some grid points.</summary>
internal static class FieldDecoder
{
    private const int Simple = 0;
    private const int Complex = 2;
    private const int ComplexWithDifferences = 3;
    private const int Ccsds = 42;

    /// <param name="section">Section 5.</param>
    /// <param name="points">Places in the scan, ascending.</param>
    /// <returns>A value for each of <paramref name="points"/>; NaN where it is masked.</returns>
    public static double[] Decode(
        GribSection section, ReadOnlyMemory<byte>? bitmap, ReadOnlySpan<byte> data, int pointCount, int[] points)
    {
        var located = Bitmap.Locate(bitmap, pointCount, points);
        var claimed = section.UInt32(6);

        if (claimed != located.Count)
        {
            throw new DataException($"the field has {claimed:N0} values for {located.Count:N0} grid points. It is damaged.");
        }

        return located.Spread(Unpack(section, data, located.Count, located.Wanted));
    }

    /// <summary>A number of bits. No packing here needs more than 32.</summary>
    public static int CheckWidth(long bits) => bits <= 32
        ? (int)bits
        : throw new DataException($"numbers of {bits} bits are not supported, only up to 32.");

    private static double[] Unpack(GribSection section, ReadOnlySpan<byte> data, int count, int[] wanted)
    {
        var template = section.UInt16(10);

        if (template is not (Simple or Complex or ComplexWithDifferences or Ccsds))
        {
            throw new DataException(
                $"packing {TemplateNames.DescribePacking(template)} is not supported, only simple, complex and CCSDS. "
                + "Repack it with ecCodes: grib_set -r -s packingType=grid_ccsds IN OUT.");
        }

        var bits = CheckWidth(section.Byte(20));
        var scaling = new Scaling(section.Single(12), section.Int16(16), section.Int16(18));
        var isConstant = template is Simple or Ccsds ? bits == 0 : section.UInt32(32) == 0;

        if (isConstant)
        {
            return scaling.Repeat(wanted.Length);
        }

        return scaling.Apply(template switch
        {
            Simple => SimplePacking.Unpack(data, bits, count, wanted),
            Ccsds => new CcsdsPacking(section, bits).Unpack(data, count, wanted),
            _ => new ComplexPacking(section, bits, template == ComplexWithDifferences).Unpack(data, count, wanted),
        });
    }
}
