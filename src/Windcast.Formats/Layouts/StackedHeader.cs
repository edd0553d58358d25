using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Joins a header of several rows into one, with cells such as "north / Wind Offshore / Actual Aggregated".</summary>
internal static class StackedHeader
{
    public const string Separator = " / ";

    private const int MaxRows = 5;

    /// <summary>Null unless at least two rows of headers stand directly above the data.</summary>
    public static HeaderCandidate? Join(IReadOnlyList<HeaderCandidate> candidates)
    {
        var last = candidates.FirstOrDefault(candidate => !candidate.IsComment && HasTime(candidate.Sample));

        if (last is null || HasTime(last.Header))
        {
            return null;
        }

        // A row of units, if there is one, is already part of this header.
        var rows = new List<TextRow> { last.Header };

        foreach (var title in last.Titles.Reverse())
        {
            var isSetOff = title.Line != rows[0].Line - 1 && title[0] != "";

            if (rows.Count == MaxRows || isSetOff || !IsHeaderRow(title, last.Sample))
            {
                break;
            }

            rows.Insert(0, title);
        }

        if (rows.Count < 2)
        {
            return null;
        }

        string[] cells = [.. Enumerable.Range(0, rows.Max(row => row.Cells.Length)).Select(column => JoinColumn(rows, column))];
        return last with { Header = rows[0] with { Cells = cells }, Titles = [.. last.Titles.SkipLast(rows.Count - 1)] };
    }

    private static bool HasTime(TextRow row) => row.Cells.Any(cell => TimeText.IsTime(cell));

    /// <summary>A title starts in the first cell, and fills few others.</summary>
    private static bool IsHeaderRow(TextRow row, TextRow data) =>
        !HasTime(row) && TableHead.Filled(row) > 0 && (row[0] == "" || TableHead.Filled(row) >= Math.Min(3, data.Cells.Length));

    private static string JoinColumn(List<TextRow> rows, int column)
    {
        var parts = new List<string>();

        foreach (var row in Enumerable.Reverse(rows))
        {
            // A merged cell has its text only in its first column.
            var text = row[column] != "" || parts.Count == 0
                ? row[column]
                : row.Cells.Take(column).Skip(1).LastOrDefault(cell => cell != "") ?? "";

            if (text != "")
            {
                parts.Insert(0, text);
            }
        }

        return string.Join(Separator, parts);
    }
}
