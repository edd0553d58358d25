using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>
/// Templates 5.2 and 5.3. The values come in groups, each with its own reference, width and length. In 5.3 they are
/// first or second differences along the scan, which pass over the missing values.
/// </summary>
internal sealed class ComplexPacking(GribSection section, int referenceBits, bool hasDifferences)
{
    /// <summary>How many of a width's highest numbers mean "missing": code table 5.5.</summary>
    private readonly int missingCodes = section.Byte(23) is var codes && codes <= 2
        ? codes
        : throw new DataException($"missing value management {codes} (code table 5.5) is not supported.");

    private readonly uint groupCount = section.UInt32(32);
    private readonly int minWidth = section.Byte(36);
    private readonly int widthBits = FieldDecoder.CheckWidth(section.Byte(37));
    private readonly long minLength = section.UInt32(38);
    private readonly long lengthIncrement = section.Byte(42);
    private readonly long lastLength = section.UInt32(43);
    private readonly int lengthBits = FieldDecoder.CheckWidth(section.Byte(47));

    public double[] Unpack(ReadOnlySpan<byte> data, int count, int[] wanted)
    {
        if (groupCount > count + 1L)
        {
            throw WrongGroups(count);
        }

        var values = new BitReader(data);
        var differences = hasDifferences ? SpatialDifferences.Read(section, ref values) : default;
        var references = values.SplitOff(groupCount * referenceBits);
        var widths = values.SplitOff(groupCount * widthBits);
        var lengths = values.SplitOff(groupCount * lengthBits);
        var picker = new ValuePicker(wanted);
        long left = count;

        for (var group = 1; group <= groupCount; group++)
        {
            long reference = references.Read(referenceBits);
            var width = FieldDecoder.CheckWidth((long)minWidth + widths.Read(widthBits));
            var length = group == groupCount ? lastLength : minLength + (lengthIncrement * lengths.Read(lengthBits));

            if (length > left)
            {
                throw WrongGroups(count);
            }

            left -= length;

            // A group with no width is missing as a whole, which its reference shows.
            var firstMissing = (width == 0 ? (1L << referenceBits) - reference : 1L << width) - missingCodes;

            for (var index = 0; index < length; index++)
            {
                var value = values.Read(width);
                picker.Offer(value >= firstMissing ? double.NaN : differences.Undo(reference + value));
            }
        }

        return left == 0 ? picker.Values : throw WrongGroups(count);
    }

    private DataException WrongGroups(int count) =>
        new($"the field's {groupCount:N0} groups do not add up to its {count:N0} values. It is damaged.");
}
