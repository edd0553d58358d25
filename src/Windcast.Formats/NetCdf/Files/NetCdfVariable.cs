using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>Numbered as in the classic format.</summary>
internal enum NetCdfType
{
    Other,
    Byte,
    Char,
    Short,
    Int,
    Float,
    Double,
    UnsignedByte,
    UnsignedShort,
    UnsignedInt,
    Long,
    UnsignedLong,
    String,
}

internal readonly record struct Dimension(string Name, int Length);

/// <summary>An array in a file. An <i>offset</i> counts its values in row-major order.</summary>
internal abstract class NetCdfVariable
{
    private readonly long[] strides;

    protected NetCdfVariable(string name, NetCdfType type, Dimension[] dimensions, NetCdfAttributes attributes)
    {
        if (dimensions.Aggregate(1.0, (size, dimension) => size * Math.Max(1, dimension.Length)) > 1e15)
        {
            throw new DataException($"the variable '{name}' claims an impossible size. The file is damaged.");
        }

        Name = name;
        Type = type;
        Dimensions = dimensions;
        Attributes = attributes;
        strides = new long[dimensions.Length];

        for (var axis = dimensions.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = Size;
            Size *= dimensions[axis].Length;
        }
    }

    public string Name { get; }

    public NetCdfType Type { get; }

    /// <summary>The last varies fastest. A scalar has none.</summary>
    public Dimension[] Dimensions { get; }

    public NetCdfAttributes Attributes { get; }

    /// <summary>How many values it has.</summary>
    public long Size { get; } = 1;

    public string StandardName => Attributes.GetText("standard_name");

    public string Units => Attributes.GetText("units");

    public bool IsNumeric => Type is not (NetCdfType.Other or NetCdfType.Char or NetCdfType.String);

    /// <summary>The offset of every combination of indexes on these axes, with the index 0 on the others.</summary>
    public IEnumerable<long> ListOffsets(IEnumerable<int> axes)
    {
        IEnumerable<long> offsets = [0];

        foreach (var axis in axes)
        {
            offsets = from offset in offsets
                      from index in Enumerable.Range(0, Dimensions[axis].Length)
                      select offset + (index * strides[axis]);
        }

        return offsets;
    }

    public long GetStride(int axis) => strides[axis];

    public int GetIndex(long offset, int axis) => (int)(offset / strides[axis] % Dimensions[axis].Length);

    /// <summary>The length, along an axis, of the blocks that can only be unpacked whole.</summary>
    public virtual int GetChunkLength(int axis) => 1;

    /// <summary>All values as they are stored, in row-major order.</summary>
    public double[] ReadAll()
    {
        RequireSmall();
        return Size == 0 ? [] : ReadBox(new int[Dimensions.Length], Array.ConvertAll(Dimensions, axis => axis.Length));
    }

    /// <summary>The values of a box as they are stored, in row-major order.</summary>
    /// <param name="start">The box's first index on each axis.</param>
    /// <param name="count">Its length on each axis, at least 1.</param>
    public abstract double[] ReadBox(int[] start, int[] count);

    /// <summary>The texts of a variable of strings, or of characters, whose last axis spells each text.</summary>
    public abstract string[] ReadTexts();

    protected static int CountValues(int[] count) => count.Aggregate(1, (product, length) => product * length);

    protected string[] SplitIntoTexts(byte[] characters) =>
    [
        .. characters
            .Chunk(Dimensions is [.., var last] ? Math.Max(1, last.Length) : 1)
            .Select(text => System.Text.Encoding.UTF8.GetString(text).TrimEnd('\0').Trim()),
    ];

    protected void RequireSmall()
    {
        if (Size > NetCdfLimits.CoordinateValues)
        {
            throw new DataException(
                $"the coordinate '{Name}' has {Size:N0} values; the limit is {NetCdfLimits.CoordinateValues:N0}.");
        }
    }
}
