using System.Buffers.Binary;
using Parquet.Meta;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>Parquet.Net allocates whatever a file's lengths claim, so they are checked against the file first.</summary>
internal sealed class ParquetBounds(InputFile file)
{
    /// <summary>The footer's length, and "PAR1".</summary>
    private const int TailBytes = 8;

    private long unpacked;

    /// <exception cref="InvalidDataException">The footer is damaged.</exception>
    public void CheckFooter()
    {
        using var stream = new BufferedStream(file.Open());
        Span<byte> tail = stackalloc byte[TailBytes];

        stream.Position = Math.Max(0, file.Length - TailBytes);
        stream.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);

        Require(tail.EndsWith("PAR1"u8) && length <= file.Length - TailBytes, "its footer is missing");
        stream.Position = file.Length - TailBytes - length;
        new ThriftWalker(stream).Walk(ThriftWalker.Footer);
    }

    /// <summary>The pages of a flat column must lie within the file, and hold as many values as there are rows.</summary>
    /// <exception cref="InvalidDataException">They do not.</exception>
    public void CheckPages(ColumnMetaData column, long rows)
    {
        using var stream = new BufferedStream(file.Open(), bufferSize: 256);
        var walker = new ThriftWalker(stream);
        long values = 0;

        stream.Position = column.DictionaryPageOffset is > 0 and var dictionary
            ? Math.Min(dictionary, column.DataPageOffset)
            : column.DataPageOffset;

        while (values < rows)
        {
            var page = walker.Numbers(ThriftWalker.Page);
            var (size, packed) =
                (page.GetValueOrDefault((ThriftWalker.Page, 2)), page.GetValueOrDefault((ThriftWalker.Page, 3)));
            var end = stream.Position + packed;
            var levels = page.GetValueOrDefault(("DataV2", 5)) + page.GetValueOrDefault(("DataV2", 6));

            Require(page.Values.All(number => number is >= int.MinValue and <= int.MaxValue), "a page's header is wrong");
            Require(size >= 0 && packed >= 0 && end <= file.Length && levels >= 0 && levels <= packed, "a page's size is wrong");
            Require(page.GetValueOrDefault(("Dictionary", 1)) <= size, "a dictionary's size is wrong");
            CountUnpacked(size);

            // Snappy states the size again, before its data. A page that is no smaller may not be packed at all.
            if (column.Codec == CompressionCodec.SNAPPY
                && packed > levels
                && !(packed == size && page.ContainsKey(("DataV2", 1))))
            {
                stream.Position += levels;
                Require(walker.Varint() <= (ulong)size, "a page's size is wrong");
            }

            var count = page.GetValueOrDefault(("Data", 1)) + page.GetValueOrDefault(("DataV2", 1));
            Require(count >= 0, "a page's count is wrong");
            values += count;
            stream.Position = end;
        }

        Require(values == rows && column.NumValues == rows, "a column's length is wrong");
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(fault);
        }
    }

    private void CountUnpacked(long bytes)
    {
        unpacked += bytes;

        if (unpacked > Limits.UnpackedBytes(file.Length))
        {
            throw file.Error(
                $"it unpacks to more than {Limits.UnpackedBytes(file.Length) / Limits.Megabyte} MB, the limit for its size.");
        }
    }
}
