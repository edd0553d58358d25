using Windcast.Core;
using Windcast.Formats.Grib.Packing;

namespace Windcast.Formats.Grib;

/// <summary>The sections of a GRIB1 message: product, optionally grid and bitmap, data, and the end marker.</summary>
/// <param name="start">The offset of the message in the file.</param>
/// <param name="statedLength">Octets 5 to 7 of the message.</param>
internal sealed class Grib1Message(GribInput input, long start, int statedLength) : IGribMessage
{
    private const int HasGridFlag = 0x80;
    private const int HasBitmapFlag = 0x40;
    private const int BitmapHeadBytes = 6;
    private const int DataHeadBytes = 11;
    private const int EndMarkerBytes = 4;

    private const int LargeMessageFlag = 0x80_0000;
    private const int LargeMessageUnit = 120;

    private ReadOnlyMemory<byte>? bitmap;
    private int predefinedBitmap;
    private long unreadData;
    private bool hasReadField;

    public GribSection Product { get; private set; }

    /// <summary>Null where the message only names a grid of the centre's own.</summary>
    public GribSection? Grid { get; private set; }

    /// <summary>The part of section 4 that comes before the packed values.</summary>
    public GribSection DataHead { get; private set; }

    /// <summary>A bit for each grid point, set where it has a value; null if all have one.</summary>
    public ReadOnlyMemory<byte>? Bitmap => predefinedBitmap == 0
        ? bitmap
        : throw new DataException($"the centre's predefined bitmap {predefinedBitmap} is not supported.");

    public GribField? ReadNextField()
    {
        if (hasReadField)
        {
            ReadEnd();
            return null;
        }

        Product = ReadSection(1, minLength: 28);
        Grid = (Product.Byte(8) & HasGridFlag) == 0 ? null : ReadSection(2, minLength: 32);

        if ((Product.Byte(8) & HasBitmapFlag) != 0)
        {
            ReadBitmap();
        }

        ReadDataHead();
        hasReadField = true;
        return new Grib1Field(this);
    }

    public ReadOnlySpan<byte> ReadData()
    {
        var data = input.ReadData(unreadData);
        unreadData = 0;
        return data;
    }

    private static DataException Misfit(int section, long length) =>
        new($"section {section} of {length:N0} bytes does not fit in this GRIB1 message. It is damaged.");

    private GribSection ReadHead(int number, int bytes)
    {
        var octets = new byte[bytes];
        input.Read(octets);
        return new GribSection(number, octets);
    }

    private GribSection ReadSection(int number, int minLength)
    {
        var head = new byte[3];
        input.Read(head);
        var length = new GribSection(number, head).UInt24(1);

        return length >= minLength ? input.ReadSection(number, head, length - head.Length) : throw Misfit(number, length);
    }

    private void ReadBitmap()
    {
        var head = ReadHead(3, BitmapHeadBytes);
        var length = head.UInt24(1);

        predefinedBitmap = head.UInt16(5);
        bitmap = length >= BitmapHeadBytes ? input.ReadBitmap(length - BitmapHeadBytes) : throw Misfit(3, length);
    }

    /// <summary>
    /// A length has only 24 bits. For a message of 8 MB or more, ECMWF sets the first of them and counts in units of
    /// 120 bytes. Section 4 then states by how much that is too long, in place of its own length.
    /// </summary>
    private void ReadDataHead()
    {
        var before = input.Offset - start;
        DataHead = ReadHead(4, DataHeadBytes);

        var stated = DataHead.UInt24(1);
        var isLarge = statedLength >= LargeMessageFlag && stated < LargeMessageUnit;
        var length = isLarge ? ((long)(statedLength - LargeMessageFlag) * LargeMessageUnit) - stated - before : stated;

        if (length < DataHeadBytes || (!isLarge && before + length + EndMarkerBytes != statedLength))
        {
            throw Misfit(4, length);
        }

        unreadData = length - DataHeadBytes;
    }

    private void ReadEnd()
    {
        Span<byte> marker = stackalloc byte[EndMarkerBytes];
        input.Skip(unreadData);
        input.Read(marker);

        if (!marker.SequenceEqual("7777"u8))
        {
            throw new DataException("the message does not end with its data and '7777'. It is damaged.");
        }
    }
}
