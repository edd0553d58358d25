namespace Windcast.Formats.Inputs;

/// <summary>
/// Holds unpacked bytes: in memory up to 16 MB, and beyond that in a temporary file that is deleted on disposal.
/// </summary>
internal sealed class Spool : IDisposable
{
    private const long MaxBytesInMemory = 16 * Limits.Megabyte;

    private Stream content = new MemoryStream();

    /// <exception cref="TemporaryDiskException">The disk is full.</exception>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (content is MemoryStream memory && memory.Length + bytes.Length > MaxBytesInMemory)
            {
                // Without a buffer, a full disk fails here rather than at a later read or on disposal.
                content = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
                memory.WriteTo(content);
            }

            content.Write(bytes);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new TemporaryDiskException(exception);
        }
    }

    /// <summary>Ends the writing. The stream is valid until the spool is disposed.</summary>
    public Stream OpenRead() => content is FileStream ? new BufferedStream(content, 1 << 16) : content;

    public void Dispose() => content.Dispose();
}
