using System.Buffers.Binary;
using Windcast.Core;

namespace Windcast.Formats.Grib;

/// <summary>
/// Walks the fields of a file. A message may repeat its sections from 2, 3 or 4 on, and each section 7 ends a field.
/// A field's data is passed over unless it is asked for.
/// </summary>
internal sealed class GribScanner(Stream stream)
{
    private const uint StartMarker = 0x47524942; // "GRIB"
    private const uint EndMarker = 0x37373737; // "7777"
    private const int SectionHeadBytes = 5;

    /// <summary>More than any template that is read needs.</summary>
    private const int TemplateBytes = 96;

    private readonly GribInput input = new(stream);
    private readonly GribSection[] sections = new GribSection[6];
    private byte[] bitmapBuffer = [];
    private byte[] dataBuffer = [];
    private ReadOnlyMemory<byte>? definedBitmap;
    private int bitmapIndicator;
    private int messageNumber;
    private long messageStart;
    private long messageEnd;
    private long unreadData;
    private int lastSection;

    /// <summary>The message being read, for errors.</summary>
    public string Place => $"GRIB message {messageNumber}, at byte {messageStart}";

    /// <summary>Code table 0.0.</summary>
    public int Discipline { get; private set; }

    public GribSection Identification => sections[1];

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

    /// <summary>Whether a byte may lie between messages: padding, or the text of a WMO bulletin's heading.</summary>
    public static bool IsFiller(int value) => value is 0 or 1 or 3 or '\r' or '\n' or (>= ' ' and <= '~');

    public bool MoveToNextField()
    {
        input.Skip(unreadData);
        unreadData = 0;

        do
        {
            if (input.Offset == messageEnd && !StartMessage())
            {
                return false;
            }

            ReadSection();
        }
        while (lastSection != 7);

        return true;
    }

    /// <summary>The field's packed values. They hold until the next field.</summary>
    public ReadOnlySpan<byte> ReadData()
    {
        var data = input.Read(unreadData, ref dataBuffer);
        unreadData = 0;
        return data.Span;
    }

    private bool StartMessage()
    {
        messageNumber++;
        messageStart = input.Offset;

        if (!FindStartMarker())
        {
            return false;
        }

        messageStart = input.Offset - 4;
        Span<byte> indicator = stackalloc byte[12];
        input.Read(indicator);

        if (indicator[3] != 2)
        {
            throw new DataException(indicator[3] == 1
                ? "GRIB1 is not supported. Convert it with ecCodes: grib_set -s edition=2 IN OUT."
                : $"GRIB edition {indicator[3]} is not supported, only GRIB2.");
        }

        var length = BinaryPrimitives.ReadUInt64BigEndian(indicator[4..]);

        if (length is <= 20 or > uint.MaxValue)
        {
            throw new DataException($"the message claims a length of {length:N0} bytes. It is damaged.");
        }

        Discipline = indicator[2];
        messageEnd = messageStart + (long)length;
        definedBitmap = null;
        lastSection = 0;
        return true;
    }

    private bool FindStartMarker()
    {
        uint recent = 0;

        while (recent != StartMarker)
        {
            var value = input.ReadByte();

            if (value < 0)
            {
                var endsInMarker = (recent & 0xFF) == 'G' || (recent & 0xFFFF) == 0x4752 || (recent & 0xFFFFFF) == 0x475249;
                return endsInMarker ? throw input.CutShort() : false;
            }

            if (!IsFiller(value) || input.Offset - messageStart > GribLimits.GapBytes)
            {
                throw new DataException("a message should start here with 'GRIB', but does not. The file is damaged.");
            }

            recent = (recent << 8) | (uint)value;
        }

        return true;
    }

    private void ReadSection()
    {
        var start = input.Offset;
        Span<byte> head = stackalloc byte[SectionHeadBytes];
        input.Read(head[..4]);
        var length = BinaryPrimitives.ReadUInt32BigEndian(head);

        if (input.Offset == messageEnd)
        {
            lastSection = length == EndMarker && lastSection == 7
                ? 8
                : throw new DataException("the message does not end with its data and '7777'. It is damaged.");

            return;
        }

        input.Read(head[4..]);

        if (length < SectionHeadBytes || start + length > messageEnd - 4 || !MayFollow(head[4]))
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
            var kept = (int)Math.Min(length, TemplateBytes);
            var octets = new byte[head.Length + kept];
            head.CopyTo(octets);
            input.Read(octets.AsSpan(head.Length));
            input.Skip(length - kept);
            sections[lastSection] = new GribSection(octets);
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
            definedBitmap = input.Read(length - 1, ref bitmapBuffer);
        }
        else
        {
            input.Skip(length - 1);
        }
    }
}
