using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;
using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>A variable of a NetCDF-4 file, which may be stored in compressed chunks.</summary>
internal sealed class Hdf5Variable(
    string name, Dimension[] dimensions, NetCdfAttributes attributes, NativeDataset dataset, Hdf5Stream stream)
    : NetCdfVariable(name, Hdf5Numbers.Classify(dataset.Type), dimensions, attributes)
{
    private const int CacheSlots = 10_000;

    private ulong[]? Chunk => dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : null;

    public override int GetChunkLength(int axis) => (int)Math.Clamp(Chunk?[axis] ?? 1, 1, int.MaxValue);

    public override double[] ReadBox(int[] start, int[] count)
    {
        static ulong[] Widen(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

        var box = start.Length == 0 ? null : new HyperslabSelection(start.Length, Widen(start), Widen(count));

        try
        {
            return Read(() => Hdf5Numbers.Read(Type, new BoxSource(dataset, box, CountValues(count))));
        }
        catch (Exception exception) when (IsUnsupportedStorage(exception))
        {
            throw new DataException(
                $"the variable '{Name}' is big-endian, or compressed by something other than deflate, or damaged "
                + $"({exception.Message.TrimEnd('.')}). Convert the file with: nccopy -k cdf5 IN OUT.",
                exception);
        }
    }

    public override string[] ReadTexts()
    {
        RequireSmall();

        return Type == NetCdfType.Char
            ? SplitIntoTexts(Read(() => dataset.Read<byte[]>()))
            : Array.ConvertAll(Read(() => dataset.Read<string?[]>()), text => text?.Trim() ?? "");
    }

    /// <summary>The library tells these causes apart only by its messages.</summary>
    private static bool IsUnsupportedStorage(Exception exception) => exception is not (DataException or IOException)
        && (exception.Message.Contains("Byte order", StringComparison.Ordinal)
            || exception.Message.Contains("find filter", StringComparison.Ordinal));

    /// <summary>HDF5 lets a variable's values lie in other files. Such a variable is refused.</summary>
    private T Read<T>(Func<T> read)
    {
        if (Chunk?.Aggregate((double)dataset.Type.Size, (bytes, length) => bytes * length) > NetCdfLimits.ChunkBytes)
        {
            throw new DataException($"the variable '{Name}' has chunks of over {NetCdfLimits.ChunkBytes >> 20} MB. "
                + "Rechunk it with nccopy -c.");
        }

        var readsBefore = stream.ReadCount;
        var values = dataset.Layout.Class == H5DataLayoutClass.VirtualStorage ? throw NoValues() : stream.Call(read);

        return dataset.Layout.Class == H5DataLayoutClass.Compact || stream.ReadCount > readsBefore ? values : throw NoValues();
    }

    private DataException NoValues() => new($"the variable '{Name}' has no values in this file.");

    private sealed class BoxSource(NativeDataset dataset, Selection? box, int valueCount) : Hdf5Numbers.ISource
    {
        public T[] Read<T>()
        {
            var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(CacheSlots, NetCdfLimits.ChunkBytes));
            return dataset.Read<T[]>(access, fileSelection: box, memoryDims: [(ulong)valueCount]);
        }
    }
}
