namespace Windcast.Storage.Ingest;

/// <summary>One version of a blob in the drop folder.</summary>
/// <param name="Path">Relative to the region.</param>
/// <param name="At">When it was uploaded, which decides whether it corrects another file or is corrected by it.</param>
/// <param name="NotedAt">
/// The time in its metadata, if any. It differs from <paramref name="At"/> for a copy or a wrong clock.
/// </param>
internal sealed record DropVersion(string Path, DateTimeOffset At, DateTimeOffset? NotedAt);
