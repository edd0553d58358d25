using System.Buffers.Binary;
using Windcast.Core;

namespace Windcast.Formats.Grib;

/// <summary>Walks the fields of a file, which may mix both editions. A field's data is read only if it is asked for.</summary>
internal sealed class GribScanner(Stream stream)
{
    private const uint StartMarker = 0x47524942; // "GRIB"

    private readonly GribInput input = new(stream);
    private IGribMessage? message;
    private int messageNumber;
    private long messageStart;

    /// <summary>The message being read, for errors.</summary>
    public string Place => $"GRIB message {messageNumber}, at byte {messageStart}";

    /// <summary>Whether a byte may lie between messages: padding, or the text of a WMO bulletin's heading.</summary>
    public static bool IsFiller(int value) => value is 0 or 1 or 3 or '\r' or '\n' or (>= ' ' and <= '~');

    /// <summary>Null at the end of the file.</summary>
    public GribField? ReadNextField()
    {
        if (message?.ReadNextField() is { } field)
        {
            return field;
        }

        message = StartMessage();
        return message?.ReadNextField();
    }

    private IGribMessage? StartMessage()
    {
        messageNumber++;
        messageStart = input.Offset;

        if (!FindStartMarker())
        {
            return null;
        }

        messageStart = input.Offset - 4;
        Span<byte> indicator = stackalloc byte[4];
        input.Read(indicator);

        return indicator[3] switch
        {
            1 => new Grib1Message(input, messageStart, (int)(BinaryPrimitives.ReadUInt32BigEndian(indicator) >> 8)),
            2 => new Grib2Message(input, indicator[2], messageStart + ReadGrib2Length()),
            var edition => throw new DataException($"GRIB edition {edition} is not supported, only 1 and 2."),
        };
    }

    private long ReadGrib2Length()
    {
        Span<byte> octets = stackalloc byte[8];
        input.Read(octets);
        var length = BinaryPrimitives.ReadUInt64BigEndian(octets);

        return length is > 20 and <= uint.MaxValue
            ? (long)length
            : throw new DataException($"the message claims a length of {length:N0} bytes. It is damaged.");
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
}
