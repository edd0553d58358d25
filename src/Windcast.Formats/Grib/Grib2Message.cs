using System.Buffers.Binary;
using Windcast.Core;
using Windcast.Formats.Grib.Packing;

namespace Windcast.Formats.Grib;

/// <summary>The sections of a GRIB2 message. It may repeat them from 2, 3 or 4 on, and each section 7 ends a field.</summary>
/// <param name="end">The offset in the file just after the message.</param>
internal sealed class Grib2Message(GribInput input, int discipline, long end) : IGribMessage
{
    private const uint EndMarker = 0x37373737; // "7777"
    private const int SectionHeadBytes = 5;

    private readonly GribSection[] sections = new GribSection[6];
    private ReadOnlyMemory<byte>? definedBitmap;
    private int bitmapIndicator;
    private long unreadData;
    private int lastSection;

    /// <summary>Code table 0.0.</summary>
    public int Discipline => discipline;

    public GribSection Identification => sections[1];

    /// <summary>The centre's own section. Its length is 0 if there is none.</summary>
    public GribSection Local => sections[2];

    public GribSection Grid => sections[3];

    public GribSection Product => sections[4];

    public GribSection Representation => sections[5];

    /// <summary>A bit for each grid point, set where it has a value; null if all have one. Code table 6.0.</summary>
    public ReadOnlyMemory<byte>? Bitmap => bitmapIndicator switch
    {
        255 => default(ReadOnlyMemory<byte>?),
        0 or 254 => definedBitmap ?? throw new DataException("the field refers to an earlier bitmap, but there is none."),
        _ => throw new DataException($"the centre's predefined bitmap {bitmapIndicator} is not supported."),
    };

    public GribField? ReadNextField()
    {
        input.Skip(unreadData);
        unreadData = 0;

        while (input.Offset < end)
        {
            ReadSection();

            if (lastSection == 7)
            {
                return new Grib2Field(this);
            }
        }

        return null;
    }

    /// <summary>The field's packed values. They hold until the next field.</summary>
    public ReadOnlySpan<byte> ReadData()
    {
        var data = input.ReadData(unreadData);
        unreadData = 0;
        return data;
    }

    private void ReadSection()
    {
        var start = input.Offset;
        Span<byte> head = stackalloc byte[SectionHeadBytes];
        input.Read(head[..4]);
        var length = BinaryPrimitives.ReadUInt32BigEndian(head);

        if (input.Offset == end)
        {
            lastSection = length == EndMarker && lastSection == 7
                ? 8
                : throw new DataException("the message does not end with its data and '7777'. It is damaged.");

            return;
        }

        input.Read(head[4..]);

        if (length < SectionHeadBytes || start + length > end - 4 || !MayFollow(head[4]))
        {
            throw new DataException(
                $"section {head[4]} of {length:N0} bytes, at byte {start}, does not fit after section {lastSection}. "
                + "It is damaged.");
        }

        lastSection = head[4];
        ReadBody(head, length - SectionHeadBytes);
    }

    private bool MayFollow(int section) => (lastSection, section) switch
    {
        (7, _) => section is 2 or 3 or 4,
        (1, 3) => true,
        _ => section == lastSection + 1,
    };

    private void ReadBody(ReadOnlySpan<byte> head, long length)
    {
        if (lastSection == 7)
        {
            unreadData = length;
        }
        else if (lastSection == 6)
        {
            ReadBitmap(length);
        }
        else
        {
            sections[lastSection] = input.ReadSection(lastSection, head, length);
        }
    }

    /// <summary>Every bitmap is kept, since a later field of the message may refer to it.</summary>
    private void ReadBitmap(long length)
    {
        if (length == 0)
        {
            throw new DataException("section 6 does not say whether there is a bitmap. It is damaged.");
        }

        Span<byte> indicator = stackalloc byte[1];
        input.Read(indicator);
        bitmapIndicator = indicator[0];

        if (bitmapIndicator == 0)
        {
            definedBitmap = input.ReadBitmap(length - 1);
        }
        else
        {
            input.Skip(length - 1);
        }
    }
}
