using System.Globalization;
using Windcast.Core.Regions;

namespace Windcast.Formats.Availability;

/// <summary>Writes notices as a table that reads back to the same notices.</summary>
internal static class NoticeCsv
{
    /// <summary>A row that was known from its upload gets that time as its publication. The stream stays open.</summary>
    public static void Write(Stream stream, IEnumerable<Notice> notices)
    {
        using var csv = new CsvText(stream);
        csv.Row("farm", "from", "to", "available_mw", "kind", "notice", "published", "status", "unit", "unit_mw");

        foreach (var notice in notices)
        {
            csv.Text(notice.Series.Name).Text(Format(notice.From)).Text(Format(notice.To)).Number(notice.AvailableMw);
            csv.Text(notice.Kind == NoticeKind.Limit ? "limit" : "outage");
            csv.Text(notice.Id).Text(Format(notice.Published ?? notice.Uploaded));
            csv.Text(notice.IsCancelled ? "cancelled" : "active");
            csv.Text(notice.Unit).Number(notice.UnitMw ?? double.NaN).EndRow();
        }
    }

    private static string? Format(DateTimeOffset? time) => time == Notice.OpenEnd
        ? null
        : time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);
}
