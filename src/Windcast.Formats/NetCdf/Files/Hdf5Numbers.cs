using System.Numerics;
using PureHDF;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>The HDF5 library does not convert between types, so numbers are read in their own type and then widened.</summary>
internal static class Hdf5Numbers
{
    /// <summary>An attribute, or a part of a variable.</summary>
    public interface ISource
    {
        T[] Read<T>();
    }

    public static NetCdfType Classify(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => NetCdfType.Float,
        (H5DataTypeClass.FloatingPoint, 8) => NetCdfType.Double,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NetCdfType.Byte : NetCdfType.UnsignedByte,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NetCdfType.Short : NetCdfType.UnsignedShort,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NetCdfType.Int : NetCdfType.UnsignedInt,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NetCdfType.Long : NetCdfType.UnsignedLong,
        (H5DataTypeClass.String, 1) => NetCdfType.Char,
        (H5DataTypeClass.String, _) => NetCdfType.String,

        // A string of any length is a sequence of single bytes.
        (H5DataTypeClass.VariableLength, _) when type.VariableLength.BaseType.Size == 1 => NetCdfType.String,
        _ => NetCdfType.Other,
    };

    public static double[] Read(NetCdfType type, ISource source) => type switch
    {
        NetCdfType.Byte => Widen<sbyte>(source),
        NetCdfType.UnsignedByte => Widen<byte>(source),
        NetCdfType.Short => Widen<short>(source),
        NetCdfType.UnsignedShort => Widen<ushort>(source),
        NetCdfType.Int => Widen<int>(source),
        NetCdfType.UnsignedInt => Widen<uint>(source),
        NetCdfType.Long => Widen<long>(source),
        NetCdfType.UnsignedLong => Widen<ulong>(source),
        NetCdfType.Float => Widen<float>(source),
        _ => source.Read<double>(),
    };

    private static double[] Widen<T>(ISource source)
        where T : INumberBase<T> => Array.ConvertAll(source.Read<T>(), double.CreateChecked);
}
