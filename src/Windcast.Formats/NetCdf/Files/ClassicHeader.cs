using System.Text;
using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>
/// Reads the header of a classic file: CDF-1, CDF-2 (64-bit offsets) or CDF-5 (64-bit data), as Unidata's
/// "NetCDF File Format Specifications" give them. Numbers are big-endian, and each item is padded to four bytes.
/// </summary>
internal sealed class ClassicHeader
{
    private const int DimensionTag = 10;
    private const int VariableTag = 11;
    private const int AttributeTag = 12;

    private readonly Stream stream;
    private readonly int countBytes;
    private readonly int offsetBytes;

    private ClassicHeader(Stream stream)
    {
        this.stream = stream;
        var version = ReadPadded(4)[3];
        countBytes = version == 5 ? 8 : 4;
        offsetBytes = version == 1 ? 4 : 8;
    }

    public static NetCdfFile Read(Stream stream) => new ClassicHeader(new BufferedStream(stream)).ReadFile();

    private static long Pad(long bytes) => (bytes + 3) & ~3L;

    private NetCdfFile ReadFile()
    {
        var recordCount = ReadCount(int.MaxValue, "records");
        var dimensions = ReadList(DimensionTag, () => new Dimension(ReadName(), ReadCount(int.MaxValue, "indexes")));
        var attributes = ReadAttributes();
        var entries = ReadList(VariableTag, () => ReadEntry(dimensions));

        // A record holds one slab of each record variable. Slabs are padded, unless there is only one.
        var slabs = entries.Where(entry => entry.HasRecords).Select(entry => entry.SlabBytes).ToList();
        var recordBytes = slabs is [var only] ? only : slabs.Sum(Pad);

        return new NetCdfFile(attributes, [.. entries.Select(entry => CreateVariable(entry, recordCount, recordBytes))]);
    }

    private ClassicVariable CreateVariable(Entry entry, int recordCount, long recordBytes)
    {
        var slabCount = entry.HasRecords ? recordCount : 1;
        var end = entry.Begin + ((slabCount - 1.0) * recordBytes) + entry.SlabBytes;

        if (slabCount > 0 && (entry.Begin < stream.Position || end > stream.Length))
        {
            throw new DataException(
                $"the variable '{entry.Name}' should lie at bytes {entry.Begin:N0} to {end:N0}, but the file has "
                + $"{stream.Length:N0}. Was its download cut short?");
        }

        var dimensions = Array.ConvertAll(entry.Dimensions, axis => axis.Length == 0 ? axis with { Length = recordCount } : axis);
        return new ClassicVariable(entry.Name, entry.Type, dimensions, entry.Attributes, stream)
        {
            Begin = entry.Begin,
            RecordBytes = entry.HasRecords ? recordBytes : null,
        };
    }

    private Entry ReadEntry(Dimension[] known)
    {
        var name = ReadName();
        var dimensions = new Dimension[ReadCount(NetCdfLimits.Rank, "dimensions of a variable")];

        for (var axis = 0; axis < dimensions.Length; axis++)
        {
            var id = ReadNumber(countBytes);
            var isValid = id >= 0 && id < known.Length && (axis == 0 || known[id].Length > 0);
            dimensions[axis] = isValid ? known[id] : throw Damaged($"a wrong dimension of '{name}'");
        }

        var attributes = ReadAttributes();
        var type = ReadType();
        var slabBytes = ClassicVariable.GetSize(type)
            * dimensions.Aggregate(1.0, (size, axis) => size * Math.Max(1, axis.Length));

        // The stated size is redundant, and wrong for large variables.
        ReadNumber(countBytes);
        return new Entry(name, type, dimensions, attributes, ReadNumber(offsetBytes), (long)Math.Min(slabBytes, 1e15));
    }

    private NetCdfAttributes ReadAttributes()
    {
        var attributes = new NetCdfAttributes();

        for (var left = ReadListLength(AttributeTag); left > 0; left--)
        {
            var name = ReadName();
            var type = ReadType();
            var size = ClassicVariable.GetSize(type);
            var bytes = ReadPadded(size * ReadCount(NetCdfLimits.AttributeBytes / size, "values of an attribute"));

            if (type == NetCdfType.Char)
            {
                attributes.Add(name, Encoding.UTF8.GetString(bytes));
            }
            else
            {
                attributes.Add(name, ClassicVariable.Decode(type, bytes));
            }
        }

        return attributes;
    }

    private T[] ReadList<T>(int tag, Func<T> readItem) => [.. Enumerable.Range(0, ReadListLength(tag)).Select(_ => readItem())];

    private int ReadListLength(int tag)
    {
        var found = ReadNumber(4);
        var length = ReadCount(NetCdfLimits.ListLength, "dimensions, variables or attributes");

        return found == tag || (found, length) is (0, 0) ? length : throw Damaged("a list of an unknown kind");
    }

    private NetCdfType ReadType() => ReadNumber(4) is var type and >= 1 and <= (long)NetCdfType.UnsignedLong
        ? (NetCdfType)type
        : throw Damaged("an unknown type");

    private string ReadName() => Encoding.UTF8.GetString(ReadPadded(ReadCount(NetCdfLimits.AttributeBytes, "bytes of a name")));

    private int ReadCount(int max, string what) => ReadNumber(countBytes) is var count && count >= 0 && count <= max
        ? (int)count
        : throw Damaged($"{count:N0} {what}, where the limit is {max:N0},");

    private long ReadNumber(int bytes) => ReadPadded(bytes).Aggregate(0L, (number, next) => (number << 8) | next);

    private byte[] ReadPadded(int length)
    {
        if (stream.Position + Pad(length) > stream.Length)
        {
            throw new DataException($"the file ends after {stream.Length:N0} bytes, in its header. Was its download cut short?");
        }

        var bytes = new byte[Pad(length)];
        stream.ReadExactly(bytes);
        return bytes[..length];
    }

    private DataException Damaged(string what) =>
        new($"the NetCDF header has {what} before byte {stream.Position}. It is damaged.");

    /// <summary>A variable as the header lists it. The dimension of records has the length 0 there.</summary>
    /// <param name="SlabBytes">The size of one record of the variable, or of all of it if it has no records.</param>
    private sealed record Entry(
        string Name, NetCdfType Type, Dimension[] Dimensions, NetCdfAttributes Attributes, long Begin, long SlabBytes)
    {
        public bool HasRecords => Dimensions is [{ Length: 0 }, ..];
    }
}
