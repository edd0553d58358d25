namespace Windcast.Testing;

/// <summary>A temporary folder that is deleted with this object.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("windcast-").FullName;

    public string this[string relativePath] => System.IO.Path.Combine(Path, relativePath);

    public ScratchFolder Write(string relativePath, string text) => Write(relativePath, System.Text.Encoding.UTF8.GetBytes(text));

    public ScratchFolder Write(string relativePath, byte[] bytes)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[relativePath])!);
        File.WriteAllBytes(this[relativePath], bytes);
        return this;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
