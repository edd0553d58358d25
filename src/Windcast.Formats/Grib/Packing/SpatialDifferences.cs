using System.Runtime.CompilerServices;
using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>Sums the differences of template 5.3 back into values. The default, of order 0, changes nothing.</summary>
internal struct SpatialDifferences
{
    private int order;
    private int seen;
    private long first;
    private long second;
    private long minimum;
    private long last;
    private long slope;

    /// <summary>Section 7 starts with the first values themselves, and the minimum that was taken off the differences.</summary>
    public static SpatialDifferences Read(GribSection section, ref BitReader data)
    {
        var order = section.Byte(48);
        var bits = FieldDecoder.CheckWidth(8 * section.Byte(49));

        // The code table has no order 0, but ecCodes writes it when it repacks.
        if (order == 0)
        {
            return default;
        }

        if (order > 2)
        {
            throw new DataException($"spatial differencing of order {order} is not supported, only 1 and 2.");
        }

        return new SpatialDifferences
        {
            order = order,
            first = data.Read(bits),
            second = order == 2 ? data.Read(bits) : 0,
            minimum = GribSection.FromSignAndMagnitude(data.Read(bits), bits),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Undo(long packed)
    {
        if (order == 0)
        {
            return packed;
        }

        if (seen < order)
        {
            slope = seen == 0 ? first : second - first;
            seen++;
        }
        else
        {
            slope = packed + minimum + (order == 2 ? slope : 0);
        }

        last += slope;
        return last;
    }
}
