using Windcast.Formats;
using Windcast.Formats.History;

namespace Windcast.Storage.Ingest;

/// <summary>One version of a dropped blob, open for reading.</summary>
/// <param name="Content">Seekable. Null if the file is larger than <see cref="MaxBytes"/>.</param>
internal sealed record DroppedFile(DropVersion Version, string Hash, long Bytes, Stream? Content) : IAsyncDisposable
{
    public const long MaxBytes = Limits.FileBytes;

    public Upload Upload => new(Version.At, Version.Path, Hash);

    public ValueTask DisposeAsync() => Content?.DisposeAsync() ?? ValueTask.CompletedTask;
}
