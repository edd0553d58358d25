namespace Windcast.Formats.Inputs;

/// <summary>Reads a shared seekable stream from a position of its own, and never closes it.</summary>
internal sealed class StreamView(Stream shared) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = shared.Length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Position);

        if (Position >= Length)
        {
            return 0;
        }

        try
        {
            if (shared.Position != Position)
            {
                shared.Position = Position;
            }

            var count = shared.Read(buffer);
            Position += count;
            return count;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw new SourceFailure(exception);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch
    {
        SeekOrigin.Begin => 0,
        SeekOrigin.Current => Position,
        _ => Length,
    };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
