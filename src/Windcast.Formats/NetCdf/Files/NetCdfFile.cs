namespace Windcast.Formats.NetCdf.Files;

/// <summary>A file in either format. Values are read from its stream only when they are asked for.</summary>
internal sealed record NetCdfFile(NetCdfAttributes Attributes, IReadOnlyList<NetCdfVariable> Variables)
{
    /// <summary>Whether a file that starts with these bytes is NetCDF classic or HDF5.</summary>
    public static bool IsNetCdf(ReadOnlySpan<byte> start) => IsClassic(start) || start.StartsWith(Hdf5Signature);

    /// <param name="stream">Seekable. It must stay open while values are read.</param>
    /// <exception cref="Core.DataException">The file is damaged or past a limit.</exception>
    public static NetCdfFile Open(ReadOnlySpan<byte> start, Stream stream) =>
        IsClassic(start) ? ClassicHeader.Read(stream) : Hdf5File.Read(stream);

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    private static bool IsClassic(ReadOnlySpan<byte> start) => start is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];
}
