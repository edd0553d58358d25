using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>A row that might be the header.</summary>
/// <param name="Header">Without a leading <c>#</c>, and with the units of the row below if that gives them.</param>
/// <param name="Sample">The first row that would be data; with no cells if there is none.</param>
internal sealed record HeaderCandidate(TextRow Header, int FirstLine, TextRow Sample, bool IsComment);

/// <summary>The top of a table, where titles, comments and empty rows may surround the header.</summary>
internal static class TableHead
{
    private const int MaxRows = 100;
    private const int LongestUnit = 9;

    /// <exception cref="Core.DataException">The file is blank.</exception>
    public static IReadOnlyList<HeaderCandidate> Candidates(Table table)
    {
        var rows = new List<(TextRow Row, bool IsComment)>();
        using var cursor = table.Open();

        while (rows.Count < MaxRows && cursor.MoveNext())
        {
            if (!cursor.IsBlankFrom(0))
            {
                rows.Add((new TextRow(cursor.Line, cursor.Cells()), cursor.IsComment));
            }
        }

        return rows.Count == 0 && table.Sheet is null
            ? throw table.File.Error("the file is blank.")
            : [.. rows.Select((_, index) => CandidateAt(rows, index))];
    }

    /// <summary>The row that a person would take for the header: the first of the widest.</summary>
    public static HeaderCandidate Likeliest(IReadOnlyList<HeaderCandidate> candidates) =>
        candidates.FirstOrDefault(
            candidate =>
                !candidate.IsComment && Filled(candidate.Header) > 1 && Filled(candidate.Header) >= Filled(candidate.Sample) - 1)
        ?? (candidates is [var first, ..] ? first : new HeaderCandidate(new TextRow(1, []), 1, new TextRow(1, []), false));

    private static int Filled(TextRow row) => row.Cells.Count(cell => cell != "");

    private static HeaderCandidate CandidateAt(List<(TextRow Row, bool IsComment)> rows, int index)
    {
        var (header, isComment) = rows[index];
        var below = rows.Skip(index + 1).Where(row => !row.IsComment).Select(row => row.Row).Take(2).ToList();
        var firstLine = header.Line + 1;
        string[] cells = [isComment ? header[0].TrimStart('#', ' ') : header[0], .. header.Cells[1..]];

        if (below is [var units, ..] && IsUnits(units))
        {
            cells = [.. cells.Select((cell, column) => WithUnit(cell, units[column].Trim('(', ')', '[', ']')))];
            firstLine = units.Line + 1;
            below.RemoveAt(0);
        }

        return new HeaderCandidate(
            header with { Cells = cells }, firstLine, below.FirstOrDefault() ?? new TextRow(firstLine, []), isComment);
    }

    /// <summary>A dash stands for no unit.</summary>
    private static bool IsUnits(TextRow row) =>
        !row.Cells.Any(IsValue)
        && (row.Cells.Any(cell => cell.Length <= LongestUnit && Units.Find(cell) is not null)
            || row.Cells.All(cell => cell is "" or "-" or "[-]"));

    private static bool IsValue(string cell) =>
        TimeText.IsTime(cell)
        || NumberText.TryParse(cell, DecimalMark.Point, out _)
        || NumberText.TryParse(cell, DecimalMark.Comma, out _);

    private static string WithUnit(string header, string unit) =>
        Heading.Parse(header).Note == "" && (Units.Find(unit) is not null || unit == "UTC") ? $"{header} ({unit})" : header;
}
