using System.Buffers.Binary;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>A variable of a classic file, whose values lie uncompressed at places that its header gives.</summary>
internal sealed class ClassicVariable(
    string name, NetCdfType type, Dimension[] dimensions, NetCdfAttributes attributes, Stream stream)
    : NetCdfVariable(name, type, dimensions, attributes)
{
    /// <summary>The position of its first value in the file.</summary>
    public required long Begin { get; init; }

    /// <summary>The distance between its records, which alternate with other variables'. Null if it has none.</summary>
    public required long? RecordBytes { get; init; }

    /// <summary>In bytes.</summary>
    public static int GetSize(NetCdfType type) => type switch
    {
        NetCdfType.Byte or NetCdfType.UnsignedByte or NetCdfType.Char => 1,
        NetCdfType.Short or NetCdfType.UnsignedShort => 2,
        NetCdfType.Int or NetCdfType.UnsignedInt or NetCdfType.Float => 4,
        _ => 8,
    };

    public static double[] Decode(NetCdfType type, ReadOnlySpan<byte> bytes)
    {
        var size = GetSize(type);
        var values = new double[bytes.Length / size];

        for (var index = 0; index < values.Length; index++)
        {
            var value = bytes[(index * size)..];

            values[index] = type switch
            {
                NetCdfType.Byte => (sbyte)value[0],
                NetCdfType.Short => BinaryPrimitives.ReadInt16BigEndian(value),
                NetCdfType.UnsignedShort => BinaryPrimitives.ReadUInt16BigEndian(value),
                NetCdfType.Int => BinaryPrimitives.ReadInt32BigEndian(value),
                NetCdfType.UnsignedInt => BinaryPrimitives.ReadUInt32BigEndian(value),
                NetCdfType.Long => BinaryPrimitives.ReadInt64BigEndian(value),
                NetCdfType.UnsignedLong => BinaryPrimitives.ReadUInt64BigEndian(value),
                NetCdfType.Float => BinaryPrimitives.ReadSingleBigEndian(value),
                NetCdfType.Double => BinaryPrimitives.ReadDoubleBigEndian(value),
                _ => value[0],
            };
        }

        return values;
    }

    public override double[] ReadBox(int[] start, int[] count)
    {
        var size = GetSize(Type);
        var bytes = new byte[CountValues(count) * size];
        var isOneValueARecord = count.Length == 1 && RecordBytes is not null;
        var rowLength = count.Length == 0 || isOneValueARecord ? 1 : count[^1];

        for (var first = 0; first * size < bytes.Length; first += rowLength)
        {
            stream.Position = Locate(first, start, count);
            stream.ReadExactly(bytes, first * size, rowLength * size);
        }

        return Decode(Type, bytes);
    }

    public override string[] ReadTexts() => SplitIntoTexts(Array.ConvertAll(ReadAll(), character => (byte)character));

    /// <summary>The position in the file of a box's value, counted in row-major order.</summary>
    private long Locate(int value, int[] start, int[] count)
    {
        var position = Begin;

        for (var axis = count.Length - 1; axis >= 0; axis--)
        {
            var step = axis == 0 && RecordBytes is { } record ? record : GetStride(axis) * GetSize(Type);
            position += (start[axis] + (value % count[axis])) * step;
            value /= count[axis];
        }

        return position;
    }
}
