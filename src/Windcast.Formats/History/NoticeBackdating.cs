using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>
/// A view shows the notices that were known at its origin, a whole hour. The service works some time after the origin, and
/// must also use the notices that have become known since.
/// </summary>
internal static class NoticeBackdating
{
    /// <summary>The region, with the notices that were known at <paramref name="now"/> all known at the origin.</summary>
    public static Region WithNoticesKnownAt(this Region region, Hour origin, DateTimeOffset now)
    {
        var notices = region.Notices
            .Where(row => row.KnownFrom <= now)
            .GroupBy(row => (row.Series, row.Id))
            .SelectMany(rows => Backdate([.. rows], origin.Time));

        return region.With(notices: [.. notices]);
    }

    /// <summary>The newest revision moves back to the origin, and replaces any others from the origin on.</summary>
    private static IEnumerable<Notice> Backdate(List<Notice> rows, DateTimeOffset origin)
    {
        if (rows.TrueForAll(row => row.KnownFrom <= origin))
        {
            return rows;
        }

        var newest = Notice.Current(rows, DateTimeOffset.MaxValue).ToList();
        var moved = newest.Count > 0 ? newest : [rows[^1] with { IsCancelled = true }];

        return rows
            .Where(row => row.KnownFrom < origin && !newest.Contains(row))
            .Concat(moved.Select(row => row with { Published = origin }));
    }
}
