using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;
using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>Lists the root group of a NetCDF-4 file, which is HDF5 with a "dimension scale" for each dimension.</summary>
internal sealed class Hdf5File(Hdf5Stream stream, NativeFile file)
{
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    /// <summary>NetCDF puts this before the name of a variable that shares it with a dimension of another shape.</summary>
    private const string NonCoordinatePrefix = "_nc4_non_coord_";

    private readonly Dictionary<NativeObjectReference1, string> scaleNames = [];

    public static NetCdfFile Read(Stream content)
    {
        RequireWhole(content);
        var stream = new Hdf5Stream(content);

        return stream.Call(() => new Hdf5File(stream, H5File.Open(stream, leaveOpen: true)).ReadRoot());
    }

    /// <summary>The superblock states the file's length. Its place depends on the superblock's version.</summary>
    private static void RequireWhole(Stream content)
    {
        var superblock = new byte[64];
        content.ReadAtLeast(superblock, superblock.Length, throwOnEndOfStream: false);
        content.Position = 0;

        var (offsetBytes, place) = superblock[8] < 2 ? (superblock[13], 40 + (4 * superblock[8])) : (superblock[9], 28);
        var stated = BinaryPrimitives.ReadUInt64LittleEndian(superblock.AsSpan(place));

        if (offsetBytes == sizeof(ulong) && stated > (ulong)content.Length)
        {
            throw new DataException($"the file has {content.Length:N0} of its {stated:N0} bytes. Was its download cut short?");
        }
    }

    private static List<T> Limit<T>(IEnumerable<T> items, string what) =>
        items.Take(NetCdfLimits.ListLength + 1).ToList() is { Count: <= NetCdfLimits.ListLength } list
            ? list
            : throw new DataException($"it has over {NetCdfLimits.ListLength:N0} {what}.");

    private static NetCdfAttributes ReadAttributes(IH5Object owner)
    {
        var attributes = new NetCdfAttributes();

        foreach (var attribute in Limit(owner.Attributes(), "attributes"))
        {
            var bytes = attribute.Space.Dimensions.Aggregate((double)attribute.Type.Size, (size, length) => size * length);

            if (attribute.Space.Type == H5DataspaceType.Null || bytes is 0 or > NetCdfLimits.AttributeBytes)
            {
                continue;
            }

            switch (Hdf5Numbers.Classify(attribute.Type))
            {
                case NetCdfType.Char or NetCdfType.String:
                    attributes.Add(attribute.Name, string.Join(' ', attribute.Read<string[]>()));
                    break;
                case not NetCdfType.Other and var type:
                    attributes.Add(attribute.Name, Hdf5Numbers.Read(type, new AttributeSource(attribute)));
                    break;
            }
        }

        return attributes;
    }

    private NetCdfFile ReadRoot()
    {
        var variables = new List<NetCdfVariable>();

        foreach (var dataset in Limit(file.Children(), "variables").OfType<NativeDataset>())
        {
            var attributes = ReadAttributes(dataset);

            if (!attributes.GetText("NAME").StartsWith(BareDimension, StringComparison.Ordinal))
            {
                var name = dataset.Name.Replace(NonCoordinatePrefix, "", StringComparison.Ordinal);
                variables.Add(new Hdf5Variable(name, ReadDimensions(dataset), attributes, dataset, stream));
            }
        }

        return new NetCdfFile(ReadAttributes(file), variables);
    }

    /// <summary>A coordinate variable lists no scales, because it is the scale of its own first dimension.</summary>
    private Dimension[] ReadDimensions(NativeDataset dataset)
    {
        var lengths = dataset.Space.Dimensions;

        if (lengths.Length > NetCdfLimits.Rank || lengths.Any(length => length > int.MaxValue))
        {
            throw new DataException($"the variable '{dataset.Name}' claims an impossible size. The file is damaged.");
        }

        var scales = dataset.AttributeExists("DIMENSION_LIST")
            ? dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>()
            : [];

        string Name(int axis) => scales.ElementAtOrDefault(axis) is [var scale, ..] ? FindScaleName(scale)
            : axis == 0 ? dataset.Name
            : $"{dataset.Name}[{axis}]";

        return [.. lengths.Select((length, axis) => new Dimension(Name(axis), (int)length))];
    }

    private string FindScaleName(NativeObjectReference1 scale)
    {
        if (!scaleNames.TryGetValue(scale, out var name))
        {
            name = file.Get(scale).Name;
            scaleNames[scale] = name;
        }

        return name;
    }

    private sealed class AttributeSource(IH5Attribute attribute) : Hdf5Numbers.ISource
    {
        public T[] Read<T>() => attribute.Read<T[]>();
    }
}
