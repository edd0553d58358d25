using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>From sections 5, 6 and 7 to the values at some grid points.</summary>
internal static class FieldDecoder
{
    private const int Simple = 0;
    private const int Complex = 2;
    private const int ComplexWithDifferences = 3;
    private const int Ccsds = 42;

    /// <param name="points">Places in the scan, ascending.</param>
    /// <returns>A value for each of <paramref name="points"/>; NaN where it is masked.</returns>
    public static double[] Decode(GribScanner field, int pointCount, int[] points)
    {
        var (places, count) = field.Bitmap is { } bitmap ? Bitmap.Locate(bitmap.Span, pointCount, points) : (points, pointCount);
        var claimed = field.Representation.UInt32(6);

        if (claimed != count)
        {
            throw new DataException($"the field has {claimed:N0} values for {count:N0} grid points. It is damaged.");
        }

        var values = Unpack(field, count, Array.FindAll(places, place => place != Bitmap.Masked));
        var next = 0;

        return Array.ConvertAll(places, place => place == Bitmap.Masked ? double.NaN : values[next++]);
    }

    /// <summary>A number of bits, which no packing here needs more than 32 of.</summary>
    public static int Width(long bits) => bits <= 32
        ? (int)bits
        : throw new DataException($"numbers of {bits} bits are not supported, only up to 32.");

    private static double[] Unpack(GribScanner field, int count, int[] wanted)
    {
        var section = field.Representation;
        var template = section.UInt16(10);

        if (template is not (Simple or Complex or ComplexWithDifferences or Ccsds))
        {
            throw new DataException(
                $"packing {TemplateNames.OfPacking(template)} is not supported, only simple, complex and CCSDS. "
                + "Repack it with ecCodes: grib_set -r -s packingType=grid_ccsds IN OUT.");
        }

        // Regulation 92.9.4: Y = (R + X · 2^E) / 10^D.
        double reference = section.Single(12);
        var binaryScale = Math.ScaleB(1, section.Int16(16));
        var decimalScale = Math.Pow(10, -section.Int16(18));
        var bits = Width(section.Byte(20));

        if (!double.IsFinite(reference * binaryScale * decimalScale) || binaryScale * decimalScale == 0)
        {
            throw new DataException("the field's reference value or scale is not a usable number. It is damaged.");
        }

        if (template is Simple or Ccsds ? bits == 0 : section.UInt32(32) == 0)
        {
            // A constant field has no data. ecCodes takes its reference value as it stands, whatever D says.
            return Array.ConvertAll(wanted, _ => reference);
        }

        var packed = template switch
        {
            Simple => SimplePacking.Unpack(field.ReadData(), bits, count, wanted),
            Ccsds => new CcsdsPacking(section, bits).Unpack(field.ReadData(), count, wanted),
            _ => new ComplexPacking(section, bits, template == ComplexWithDifferences).Unpack(field.ReadData(), count, wanted),
        };

        return Array.ConvertAll(packed, value => (reference + (value * binaryScale)) * decimalScale);
    }
}
