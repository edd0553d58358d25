using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>A row that might be the header.</summary>
/// <param name="Header">Without a leading <c>#</c>, and with the units of the row below if that gives them.</param>
/// <param name="Sample">The first row that would be data; with no cells if there is none.</param>
internal sealed record HeaderCandidate(TextRow Header, int FirstLine, TextRow Sample, bool IsComment)
{
    /// <summary>The rows above it.</summary>
    public IReadOnlyList<TextRow> Titles { get; init; } = [];

    /// <summary>The first rows that would be data, starting with <see cref="Sample"/>.</summary>
    public IReadOnlyList<TextRow> Samples { get; init; } = [];

    /// <summary>Whether the next row has a time or a number, or there is no next row.</summary>
    public bool IsAboveData => Sample.Cells.Length == 0 || Sample.Cells.Any(TableHead.IsValue);
}

/// <summary>The top of a table, where titles, comments and empty rows may surround the header.</summary>
internal static class TableHead
{
    private const int MaxRows = 100;
    private const int MaxUnitLength = 9;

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

    /// <summary>Whether the header and the data have equally many cells, but different numbers of tabs between them.</summary>
    public static bool IsAlignedWithTabs(Table table, IReadOnlyList<HeaderCandidate> candidates)
    {
        static bool IsMisaligned(TextRow header, TextRow row)
        {
            var first = Array.FindIndex(header.Cells, cell => cell != "");
            return Filled(header) == Filled(row)
                && row.Cells.Where((cell, at) => at > first && cell != "" && header[at] == "").Any();
        }

        return table.IsTabSeparated && candidates.Any(candidate =>
            candidate.Samples.Count > 1
            && !candidate.Header.Cells.Any(IsValue)
            && candidate.IsAboveData
            && candidate.Samples.Take(3).All(row => IsMisaligned(candidate.Header, row)));
    }

    /// <summary>Whether the cell is a time or a number.</summary>
    public static bool IsValue(string cell) =>
        TimeText.IsTime(cell)
        || NumberText.TryParse(cell, DecimalMark.Point, out _)
        || NumberText.TryParse(cell, DecimalMark.Comma, out _);

    public static int Filled(TextRow row) => row.Cells.Count(cell => cell != "");

    private static HeaderCandidate CandidateAt(List<(TextRow Row, bool IsComment)> rows, int index)
    {
        var (header, isComment) = rows[index];
        var below = rows.Skip(index + 1).Where(row => !row.IsComment).Select(row => row.Row).ToList();
        var firstLine = header.Line + 1;
        string[] cells = [isComment ? header[0].TrimStart('#', ' ') : header[0], .. header.Cells[1..]];

        if (below is [var units, ..] && IsUnits(units))
        {
            cells = [.. cells.Select((cell, column) => WithUnit(cell, units[column].Trim('(', ')', '[', ']')))];
            firstLine = units.Line + 1;
            below.RemoveAt(0);
        }

        var sample = below.FirstOrDefault() ?? new TextRow(firstLine, []);

        return new HeaderCandidate(header with { Cells = cells }, firstLine, sample, isComment)
        {
            Titles = rows[..index].ConvertAll(row => row.Row),
            Samples = below,
        };
    }

    /// <summary>Whether the row gives the units of the header above it. A dash means that a column has none.</summary>
    private static bool IsUnits(TextRow row) =>
        !row.Cells.Any(IsValue)
        && (row.Cells.Any(cell => cell.Length <= MaxUnitLength && Units.Find(cell) is not null)
            || row.Cells.All(cell => cell is "" or "-" or "[-]"));

    private static string WithUnit(string header, string unit) =>
        Heading.Parse(header).Note == "" && (Units.Find(unit) is not null || unit == "UTC") ? $"{header} ({unit})" : header;
}
