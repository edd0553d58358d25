using Windcast.Core;

namespace Windcast.Cli.Shell;

/// <summary>A file that replaces what is at its path only once it is whole, so that a failed command loses nothing.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;

    /// <summary>Fails at once where the path cannot be written, before any long work.</summary>
    public OutputFile(string path)
    {
        this.path = Path.GetFullPath(path);

        if (Directory.Exists(this.path))
        {
            throw new UsageException($"'{path}' is a folder. Give the name of a file to write.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(this.path)!);
        stream = File.Create($"{this.path}.{Environment.ProcessId}.tmp");
    }

    public Stream Stream => stream;

    public static OutputFile? At(string? path) => path is null ? null : new OutputFile(path);

    public void Keep()
    {
        stream.Dispose();
        File.Move(stream.Name, path, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(stream.Name);
    }
}
