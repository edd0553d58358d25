using Windcast.Core;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>A table's rows of data, without its empty rows, comments, repeated headers and footer.</summary>
internal sealed class DataRows : IDisposable
{
    private static readonly string[] Summaries =
        ["total", "totals", "grandtotal", "sum", "summe", "gesamt", "average", "mean", "min", "max"];

    private readonly RowCursor cursor;
    private readonly FileWarnings warnings;
    private readonly Column[] filters;
    private readonly int? timeColumn;
    private readonly int firstValueColumn;
    private readonly int lastUsedColumn;
    private int? footerLine;
    private bool isAfterGap;

    public DataRows(Table table, Layout layout, FileWarnings warnings)
    {
        Table = table;
        Layout = layout;
        this.warnings = warnings;
        cursor = table.Open();
        filters = layout.All(Role.Filter);
        timeColumn = (layout.First(Role.RunTime) ?? layout.First(Role.Time))?.Index;
        firstValueColumn = layout.All(Role.Value).Min(column => column.Index);
        lastUsedColumn = layout.Columns.Max(column => column.Index);
        Marks = new Lazy<DecimalSurvey>(() => new DecimalSurvey(this));

        foreach (var remark in layout.Remarks)
        {
            Warn(remark, remark, layout.Header.Line);
        }
    }

    public Table Table { get; }

    public Layout Layout { get; }

    public Lazy<DecimalSurvey> Marks { get; }

    public int Line => cursor.Line;

    /// <summary>How many rows have been given so far.</summary>
    public int Count { get; private set; }

    /// <summary>Tells an id such as #7, at the start of a row, from a comment.</summary>
    public Func<string, bool> IsId { get; init; } = _ => false;

    public ReadOnlySpan<char> this[Column column] => cursor[column.Index];

    public bool MoveNext()
    {
        while (cursor.MoveNext())
        {
            if (cursor.Line >= Layout.FirstLine && IsData() && PassesFilters())
            {
                Count++;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Goes through the rows from the top, apart from this reader, until <paramref name="visit"/> returns false.
    /// </summary>
    public void Survey(Func<RowCursor, bool> visit)
    {
        using var ahead = Table.Open();

        while (ahead.MoveNext() && (ahead.Line < Layout.FirstLine || ahead.IsComment || visit(ahead)))
        {
        }
    }

    public DataException Error(string cause) => Table.Error(Line, cause);

    /// <summary>Such as: line 7: 'abc' in the column 'power_mw' is not a number.</summary>
    public DataException Error(Column column, string fault) => Error($"{Describe(column)} {fault}");

    public string Describe(Column column) => $"{CellText.Quote(this[column])} in the column {CellText.Quote(column.Title)}";

    public void Warn(string kind, string text, int? line = null) =>
        warnings.Add(kind, () => $"{Table.Place(line ?? Line)}: {text}");

    public void Dispose() => cursor.Dispose();

    private bool IsData()
    {
        var isUsual = !cursor.IsComment
            && footerLine is null
            && timeColumn is { } time
            && cursor[time] is [>= '0' and <= '9', ..];

        if (!isUsual && IsAside())
        {
            return false;
        }

        if (footerLine is { } footer)
        {
            throw Table.Error(footer, "this row has no time, and more data follows it.");
        }

        if (cursor.Count != Layout.Width)
        {
            CheckWidth();
        }

        isAfterGap = false;
        return true;
    }

    private bool IsAside()
    {
        if (cursor.IsBlankFrom(0))
        {
            isAfterGap = true;
            return true;
        }

        if ((cursor.IsComment && !IsId(cursor[0].ToString())) || IsHeaderAgain())
        {
            return true;
        }

        if (!IsFooter())
        {
            return false;
        }

        footerLine ??= Line;
        Warn("footer", "a row below the data, with no time, is left out.");
        return true;
    }

    /// <summary>As where files have been joined. The header may have gained units from the row below it.</summary>
    private bool IsHeaderAgain() => Layout.Header.Cells.Any(cell => cell != "") && Layout.Columns.All(column =>
        Layout.Header[column.Index].AsSpan().StartsWith(this[column], StringComparison.OrdinalIgnoreCase)
        && Layout.Header[column.Index].AsSpan(this[column].Length) is [] or [' ', '(', ..]);

    /// <summary>A row of totals, or a note that an empty row sets off.</summary>
    private bool IsFooter()
    {
        if (timeColumn is not { } time || Count == 0)
        {
            return false;
        }

        var isSummary = Summaries.Contains(Heading.KeyOf(cursor[cursor[time].IsEmpty ? 0 : time].ToString()));
        return isSummary
            || ((isAfterGap || footerLine is not null) && cursor.IsBlankFrom(1) && cursor[0] is not [>= '0' and <= '9', ..]);
    }

    private void CheckWidth()
    {
        var counts = $"{cursor.Count} {(cursor.Count == 1 ? "cell" : "cells")} where {Layout.Width} are expected";

        if (!cursor.IsBlankFrom(Layout.Width))
        {
            throw Error($"the row has {counts}. Does a number or a name hold the separator, without quotes?");
        }

        if (cursor.Count <= firstValueColumn
            || (timeColumn is not null && cursor.IsUnfinished && Layout.Header[cursor.Count] != ""))
        {
            throw Error($"the row has {counts}.{(cursor.IsUnfinished ? " The file seems cut off." : "")}");
        }

        if (cursor.Count <= lastUsedColumn)
        {
            Warn("short", $"the row has {counts}; the rest count as empty.");
        }
    }

    private bool PassesFilters()
    {
        foreach (var filter in filters)
        {
            if (!this[filter].Equals(filter.Wanted, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}
