using Windcast.Core.Regions;

namespace Windcast.Formats.Availability;

/// <summary>The notices of one farm, sub-region or total, as <c>check</c> reports them.</summary>
/// <param name="Rows">With every revision.</param>
/// <param name="Outages">The rows of outages that were neither replaced nor cancelled.</param>
/// <param name="Limits">The same for limits.</param>
/// <param name="From">The first start among those rows; null if there are none.</param>
/// <param name="To">The last end among those rows; null if there are none, or one has no end.</param>
internal sealed record NoticeSummary(
    string Farm, int Rows, int Outages, int Limits, DateTimeOffset? From, DateTimeOffset? To, int RowsWithoutPublished)
{
    public static IReadOnlyList<NoticeSummary> FromNotices(IEnumerable<Notice> notices) =>
        [.. notices.GroupBy(notice => notice.Series).Select(rows => Summarize(rows.Key, [.. rows]))];

    /// <summary>Null if every row says when it was published.</summary>
    public static string? GetBacktestWarning(IReadOnlyList<Notice> notices) =>
        notices.Count(notice => notice.Published is null) is > 0 and var count
            ? $"{count:N0} of {notices.Count:N0} rows under availability/ have no 'published' time, so each counts as known "
                + "from its start. The backtest then knows each outage's end too early, and its scores may be too good."
            : null;

    private static NoticeSummary Summarize(SeriesId series, List<Notice> rows)
    {
        var current = Notice.Current(rows, DateTimeOffset.MaxValue).ToList();
        var lastEnd = current.Max(notice => (DateTimeOffset?)notice.To);

        return new NoticeSummary(
            series.Name,
            rows.Count,
            current.Count(notice => notice.Kind == NoticeKind.Outage),
            current.Count(notice => notice.Kind == NoticeKind.Limit),
            current.Min(notice => (DateTimeOffset?)notice.From),
            lastEnd == Notice.OpenEnd ? null : lastEnd,
            rows.Count(notice => notice.Published is null));
    }
}
