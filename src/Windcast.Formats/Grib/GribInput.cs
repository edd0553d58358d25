using Windcast.Core;
using Windcast.Formats.Grib.Packing;

namespace Windcast.Formats.Grib;

/// <summary>A stream that is read forwards only, and counts its bytes.</summary>
internal sealed class GribInput(Stream stream)
{
    private const int ChunkBytes = 64 << 10;

    /// <summary>More than any template that is read needs.</summary>
    private const int TemplateBytes = 96;

    private byte[] bitmapBuffer = [];
    private byte[] dataBuffer = [];
    private byte[] discarded = [];

    public long Offset { get; private set; }

    /// <summary>−1 at the end.</summary>
    public int ReadByte()
    {
        var value = stream.ReadByte();
        Offset += value < 0 ? 0 : 1;
        return value;
    }

    public void Read(Span<byte> target)
    {
        var count = stream.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
        Offset += count;

        if (count < target.Length)
        {
            throw CutShort();
        }
    }

    /// <summary>The bytes hold until the next call.</summary>
    public ReadOnlyMemory<byte> ReadBitmap(long length) => Read(length, ref bitmapBuffer);

    /// <summary>The bytes hold until the next call.</summary>
    public ReadOnlySpan<byte> ReadData(long length) => Read(length, ref dataBuffer).Span;

    /// <summary>Keeps the start of a section whose <paramref name="head"/> has been read, and passes over the rest.</summary>
    public GribSection ReadSection(int number, ReadOnlySpan<byte> head, long bodyLength)
    {
        var kept = (int)Math.Min(bodyLength, TemplateBytes);
        var octets = new byte[head.Length + kept];

        head.CopyTo(octets);
        Read(octets.AsSpan(head.Length));
        Skip(bodyLength - kept);
        return new GribSection(number, octets);
    }

    public void Skip(long length)
    {
        if (length > 0 && stream.CanSeek && length <= stream.Length - stream.Position)
        {
            stream.Seek(length, SeekOrigin.Current);
            Offset += length;
            return;
        }

        for (var left = length; left > 0; left -= ChunkBytes)
        {
            Read(Math.Min(left, ChunkBytes), ref discarded);
        }
    }

    public DataException CutShort() =>
        new($"the file ends after {Offset:N0} bytes, inside this message. Was its download cut short?");

    /// <summary>Grows <paramref name="buffer"/> only as bytes arrive, so that a false length allocates little.</summary>
    private ReadOnlyMemory<byte> Read(long length, ref byte[] buffer)
    {
        if (length > GribLimits.SectionBytes)
        {
            throw new DataException($"a section claims {length:N0} bytes; the limit is {GribLimits.SectionBytes:N0}.");
        }

        for (var filled = 0; filled < length;)
        {
            if (filled == buffer.Length)
            {
                Array.Resize(ref buffer, Math.Max(ChunkBytes, 2 * filled));
            }

            var end = (int)Math.Min(length, buffer.Length);
            Read(buffer.AsSpan(filled..end));
            filled = end;
        }

        return buffer.AsMemory(0, (int)length);
    }
}
