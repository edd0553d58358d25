using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Finds the date of a table whose rows have only times of day: in its title, or else in the file's name.</summary>
internal static partial class TitleDate
{
    /// <returns>The date as yyyy-MM-dd. If it is null, the draft has a fault that says why.</returns>
    public static string? Find(Draft draft, IReadOnlyList<TextRow> titles, string path)
    {
        var order = draft.Columns.Max(column => column.DateOrder);
        var inName = DatesIn(Path.GetFileName(path), order).ToList();
        var inTitle = titles
            .Select(row => string.Join(' ', row.Cells))
            .SelectMany(title => DatesIn(ExportNote().Replace(title, ""), order))
            .Distinct()
            .ToList();

        if (inTitle.Count == 0 && inName is [var named])
        {
            draft.Remarks.Add($"the rows have no date, so {named} is taken from the file's name.");
            return named;
        }

        if ((inTitle.Count > 1 ? inTitle.Intersect(inName).ToList() : inTitle) is [var date])
        {
            return date;
        }

        draft.Fault ??= inTitle.Count == 0
            ? "the rows have times of day, but no column, title or file name gives their date."
            : $"the rows have no date, and the title could mean {string.Join(" or ", inTitle.Take(4))}. Put the date in the "
                + "file's name, like 2026-03-01, or map the time to \"time day-first\" or \"time month-first\" in region.json.";
        return null;
    }

    /// <summary>Both readings of a date like 03/04/2026, unless the order is known.</summary>
    private static IEnumerable<string> DatesIn(string text, DateOrder? known) => Date().Matches(text)
        .SelectMany(match =>
            (known ?? (match.Value.Contains('.') ? DateOrder.DayFirst : null)) is { } order
                ? [Parse(match.Value, order)]
                : new[] { Parse(match.Value, DateOrder.DayFirst), Parse(match.Value, DateOrder.MonthFirst) })
        .OfType<string>()
        .Distinct();

    private static string? Parse(string text, DateOrder order) =>
        TimeText.TryParse(text, _ => order, out var time) && time.Minute is > 0 and < int.MaxValue
            ? DateTime.UnixEpoch.AddMinutes(time.Minute).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(
        @"(?<![0-9])([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}|(19|20)[0-9]{6}|[0-9]{1,2}[-. ]{0,2}\p{L}{3,9}[- ]?[0-9]{4}"
        + @"|\p{L}{3,9} [0-9]{1,2},? [0-9]{4})(?![0-9])")]
    private static partial Regex Date();

    /// <summary>
    /// The rest of a line from a word that introduces the time of the export, which is not the date of the data.
    /// </summary>
    [GeneratedRegex(
        @"\b(created|exported|generated|printed|updated|published|downloaded|erstellt|stand)\b.*", RegexOptions.IgnoreCase)]
    private static partial Regex ExportNote();
}
