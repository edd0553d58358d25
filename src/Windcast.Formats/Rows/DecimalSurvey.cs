using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Rows;

/// <summary>Looks through a table for numbers that show its decimal mark, to settle those like 1.234 that do not.</summary>
internal sealed class DecimalSurvey
{
    /// <summary>How many more rows are searched after the first such number, for the marks of the other columns.</summary>
    private const int ExtraRows = 200;

    private readonly DecimalMark?[] marks;
    private readonly bool[] hasWholeNumbers;

    public DecimalSurvey(DataRows rows)
    {
        var others = rows.Layout.Columns
            .Where(column => column.Role != Role.Value)
            .Select(column => column.Index)
            .Except(rows.Layout.Slots.Select(slot => slot.Index));
        var columns = Enumerable.Range(0, rows.Layout.Width).Except(others).ToList();
        var rowsLeft = ExtraRows;
        var isFound = false;

        marks = new DecimalMark?[Math.Max(rows.Layout.Width, rows.Layout.Header.Cells.Length)];
        hasWholeNumbers = new bool[marks.Length];

        rows.Survey(row =>
        {
            foreach (var column in columns)
            {
                marks[column] ??= MarkShownBy(row[column]);
                hasWholeNumbers[column] |= row[column] is [>= '1' and <= '9', ..] cell && !cell.ContainsAny('.', ',');
                isFound |= marks[column] is not null;
            }

            return !isFound || --rowsLeft > 0;
        });

        // Where a row holds a day, the last column stands for all of its slots.
        hasWholeNumbers[^1] |= rows.Layout.Slots.Any(slot => hasWholeNumbers[slot.Index]);
    }

    /// <summary>The only mark with which the text is a number; null if it is one with both, or with neither.</summary>
    public static DecimalMark? MarkShownBy(ReadOnlySpan<char> text) =>
        (NumberText.TryParse(text, DecimalMark.Point, out _), NumberText.TryParse(text, DecimalMark.Comma, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>The column's own mark, or else the one that the other columns agree on.</summary>
    public DecimalMark? FindMark(Column column) =>
        marks[column.Index] ?? (marks.OfType<DecimalMark>().Distinct().ToList() is [var shared] ? shared : null);

    /// <summary>Beside 987, 1.234 is likely to be over a thousand.</summary>
    public bool HasWholeNumbers(Column column) => hasWholeNumbers[column.Index];
}
