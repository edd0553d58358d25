namespace Windcast.Formats.Inputs;

/// <summary>Unpacked bytes: in memory while they are few, then in a temporary file that goes with this object.</summary>
internal sealed class Spool : IDisposable
{
    private const long InMemoryBytes = 16 * Limits.Megabyte;

    public Stream Content { get; private set; } = new MemoryStream();

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (Content is MemoryStream memory && memory.Length + bytes.Length > InMemoryBytes)
            {
                Content = File.Create(Path.GetTempFileName(), bufferSize: 1 << 16, FileOptions.DeleteOnClose);
                memory.WriteTo(Content);
            }

            Content.Write(bytes);
        }
        catch (IOException exception)
        {
            throw new SourceFailure(exception);
        }
    }

    public void Dispose() => Content.Dispose();
}
