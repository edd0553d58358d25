using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.History;

namespace Windcast.Storage.Regions;

/// <summary>A user's decision to take back the uploads of one path, or to use them again.</summary>
/// <param name="Hashes">Null for every upload of the path.</param>
/// <param name="Until">The time of the newest upload that it covers. Later ones count as usual.</param>
/// <param name="At">When it was decided.</param>
internal sealed record Withdrawal(string Path, IReadOnlyList<string>? Hashes, DateTimeOffset Until, DateTimeOffset At)
{
    /// <summary>Whether it reinstates the uploads.</summary>
    public bool IsReversal { get; init; }

    /// <summary>In history, an archive's entries and a workbook's sheets have paths below that of their upload.</summary>
    public bool Covers(Upload upload) =>
        upload.At <= Until
        && upload.Path.StartsWith(Path, StringComparison.Ordinal)
        && (upload.Path.Length == Path.Length || upload.Path[Path.Length] == '/')
        && (Hashes is null || Hashes.Contains(upload.Hash));

    /// <summary>Whether it covers every upload that an earlier decision does.</summary>
    public bool Replaces(Withdrawal earlier) =>
        earlier.Path == Path && earlier.Until <= Until && (Hashes is null || earlier.Hashes?.All(Hashes.Contains) == true);
}

/// <summary>
/// History that a withdrawn upload had replaced. Compaction may have dropped it since, so its uploads are read again.
/// </summary>
/// <param name="Period">Null if it is not known.</param>
/// <param name="By">The withdrawn upload. It can only have replaced earlier ones.</param>
internal sealed record ReplacedHistory(FileKind Kind, Period? Period, Upload By)
{
    public bool Includes(Upload upload, Period period) =>
        RegionPaths.GetKind(upload.Path) == Kind && upload.CompareTo(By) < 0 && Period?.Intersect(period).IsEmpty != true;
}
