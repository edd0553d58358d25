using System.Runtime.ExceptionServices;
using Windcast.Core;

namespace Windcast.Formats.Inputs;

/// <summary>An unpacked file, which any number of readers on one thread may go through at once.</summary>
internal sealed class InputFile
{
    private const int StartBytes = 1 << 16;

    private readonly Stream content;

    /// <param name="content">A seekable stream, which the caller still owns.</param>
    /// <param name="entry">Its name within the zip at <paramref name="path"/>, if it came in one.</param>
    /// <exception cref="DataException">The file is empty or too large.</exception>
    public InputFile(string path, Stream content, string? entry = null)
    {
        Path = path;
        Entry = entry;
        this.content = content;

        if (Length is 0 or > Limits.FileBytes)
        {
            throw Error(
                Length == 0 ? "the file is empty." : $"the file is over {Limits.FileBytes / Limits.Megabyte} MB. Split it.");
        }

        Start = new byte[Math.Min(Length, StartBytes)];
        content.Position = 0;
        content.ReadExactly(Start);
    }

    /// <summary>The path of the file that was dropped.</summary>
    public string Path { get; }

    public string? Entry { get; }

    public string FullPath => Entry is null ? Path : $"{Path}/{Entry}";

    public long Length => content.Length;

    /// <summary>The first 64 kB, from which the format is detected.</summary>
    public byte[] Start { get; }

    public bool StartsWith(ReadOnlySpan<byte> signature) => Start.AsSpan().StartsWith(signature);

    /// <summary>The content from its beginning, with a position of its own.</summary>
    public Stream Open() => new StreamView(content);

    public DataException Error(string cause, Exception? inner = null) => new($"{FullPath}: {cause}", inner);

    /// <summary>
    /// Runs a library's reader, and reports whatever it throws as a damaged file. Failures of memory, disk or network pass
    /// through.
    /// </summary>
    public T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not DataException)
        {
            if (MachineFault.Find(exception) is { } fault)
            {
                ExceptionDispatchInfo.Throw(fault);
            }

            throw Error(
                $"this {format} is damaged or cut off ({exception.Message.ReplaceLineEndings(" ").TrimEnd('.')}).", exception);
        }
    }
}
