using System.Runtime.CompilerServices;
using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>
/// The file as the HDF5 library sees it. The library follows a file's pointers without checking them, so this stream
/// stops it when they lead past the end, or round in a circle.
/// </summary>
internal sealed class Hdf5Stream(Stream file) : Stream
{
    /// <summary>One call into the library may read this many times, and once more for each byte of the file.</summary>
    private const long SpareReads = 1_000_000;

    private readonly BufferedStream buffered = new(file);
    private long readsLeft;

    /// <summary>How many times the library has read from the file.</summary>
    public long ReadCount { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position
    {
        get => buffered.Position;
        set => buffered.Position = value;
    }

    /// <summary>Makes a call into the library, with a new allowance of reads.</summary>
    public T Call<T>(Func<T> call)
    {
        readsLeft = SpareReads + Length;
        return call();
    }

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        ReadCount++;

        if (--readsLeft < 0)
        {
            throw new DataException("the HDF5 structure refers to itself in a circle. The file is damaged.");
        }

        return Position + buffer.Length <= Length
            ? buffered.ReadAtLeast(buffer, buffer.Length)
            : throw new DataException($"the HDF5 structure points past its {Length:N0} bytes. Was its download cut short?");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => buffered.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
