using System.Buffers.Binary;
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

    private const int HeapHeaderBytes = 16;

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

        try
        {
            return call();
        }
        catch (OutOfMemoryException exception) when (exception.Message.StartsWith("Array dimensions", StringComparison.Ordinal))
        {
            // No machine could hold such an array, so this is not worth another try.
            throw new DataException("the HDF5 structure claims an impossible size. The file is damaged.");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        ReadCount++;

        if (--readsLeft < 0)
        {
            throw new DataException("the HDF5 structure refers to itself in a circle. The file is damaged.");
        }

        if (Position + buffer.Length > Length)
        {
            throw new DataException($"the HDF5 structure points past its {Length:N0} bytes. Was its download cut short?");
        }

        buffered.ReadExactly(buffer);

        if (buffer.SequenceEqual("GCOL"u8))
        {
            CheckGlobalHeap();
        }

        return buffer.Length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => buffered.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>
    /// The library has just read the signature of a global heap, and will allocate whatever sizes its objects claim. The
    /// heap and each object start with 16 bytes, of which the last 8 are a size. The object numbered 0 is free space.
    /// </summary>
    private void CheckGlobalHeap()
    {
        var resume = Position;
        var place = resume - 4;
        var end = place + ReadHeapHeader(place, Length - place).Size;

        for (place += HeapHeaderBytes; place + HeapHeaderBytes <= end;)
        {
            var (number, size) = ReadHeapHeader(place, end - place);
            place = number == 0 ? end : place + HeapHeaderBytes + ((size + 7) & ~7L);
        }

        Position = resume;
    }

    private (int Number, long Size) ReadHeapHeader(long place, long maxSize)
    {
        Span<byte> header = stackalloc byte[HeapHeaderBytes];
        Position = place;
        buffered.ReadExactly(header);
        var size = BinaryPrimitives.ReadInt64LittleEndian(header[8..]);

        return size >= 0 && size <= maxSize
            ? (BinaryPrimitives.ReadUInt16LittleEndian(header), size)
            : throw new DataException($"an HDF5 heap claims {size:N0} bytes at byte {place:N0}. The file is damaged.");
    }
}
