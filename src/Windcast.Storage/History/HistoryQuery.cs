using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.History;

namespace Windcast.Storage.History;

/// <summary>The part of a region's history that is to be read.</summary>
/// <param name="Period">At least these hours are read. Null for all.</param>
internal sealed record HistoryQuery(IReadOnlyList<FileKind> Kinds, Period? Period)
{
    /// <summary>Only these months are read, given as <c>yyyy-MM</c>.</summary>
    public IReadOnlyList<string>? Months { get; init; }

    /// <summary>Leaves out what was uploaded later.</summary>
    public DateTimeOffset? UploadedBy { get; init; }

    public Func<Channel, bool> IsWanted { get; init; } = _ => true;

    /// <summary>Applied to the runs of a few months at a time, so that the whole runs are never all in memory.</summary>
    public RunReducer? Reduce { get; init; }
}
