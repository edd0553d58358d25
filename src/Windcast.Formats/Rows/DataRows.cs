using Windcast.Core;
using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>
/// A table's rows of data that pass its filters. A row that holds a whole day is given once for each of its slots.
/// </summary>
internal sealed class DataRows : IDisposable
{
    private readonly RowCursor cursor;
    private readonly RowClassifier classifier;
    private readonly FileWarnings warnings;
    private readonly Filter[] filters;
    private readonly DaySlot[] slots;
    private readonly int width;
    private int slot;
    private bool hasFilteredRows;

    public DataRows(Table table, Layout layout, FileWarnings warnings)
    {
        var filtered = layout.Columns.Where(column => column.Wanted is not null);

        Table = table;
        Layout = layout;
        this.warnings = warnings;
        cursor = table.Open();
        classifier = new RowClassifier(this, cursor);
        filters = [.. filtered.Select(column => new Filter(column, new TextPattern(column.Wanted!)))];
        slots = [.. layout.Slots];
        slot = slots.Length;
        width = slots.Length > 0 ? layout.Width : int.MaxValue;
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

    /// <summary>How many of the table's rows have been given so far.</summary>
    public int Count { get; private set; }

    /// <summary>Tells an id such as #7, at the start of a row, from a comment.</summary>
    public Func<string, bool> IsId { get; init; } = _ => false;

    public ReadOnlySpan<char> this[Column column] =>
        column.Index < width ? cursor[column.Index] : column.Index == width ? slots[slot].Label : cursor[slots[slot].Index];

    public bool MoveNext()
    {
        while (slot + 1 < slots.Length)
        {
            if (!slots[++slot].IsExtra || !NumberText.IsGap(cursor[slots[slot].Index]))
            {
                return true;
            }
        }

        while (cursor.MoveNext())
        {
            if (cursor.Line >= Layout.FirstLine && classifier.IsData() && PassesFilters())
            {
                Count++;
                slot = 0;
                return true;
            }
        }

        Finish();
        return false;
    }

    /// <summary>A second reader of the same rows, from the top. Its warnings are dropped.</summary>
    public DataRows Reopen() => new(Table, Layout, new FileWarnings()) { IsId = IsId };

    /// <summary>
    /// Visits every row below the header with a cursor of its own, until <paramref name="visit"/> returns false.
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

    public string Describe(Column column)
    {
        var title = column.Index < width ? column.Title : Layout.Header[slots[slot].Index];
        return $"{CellText.Quote(this[column])} in the column {CellText.Quote(title)}";
    }

    public void Warn(string kind, string text, int? line = null) =>
        warnings.Add(kind, () => $"{Table.Place(line ?? Line)}: {text}");

    public void Dispose() => cursor.Dispose();

    private bool PassesFilters()
    {
        foreach (var (column, wanted) in filters)
        {
            if (!wanted.Matches(cursor[column.Index]))
            {
                hasFilteredRows = true;
                return false;
            }
        }

        return true;
    }

    private void Finish()
    {
        classifier.CheckEnd();

        if (Count == 0 && hasFilteredRows)
        {
            var wanted = filters.Select(
                filter => $"{CellText.Quote(filter.Column.Wanted)} under {CellText.Quote(filter.Column.Title)}");
            Warn("filter", $"no row has {string.Join(" and ", wanted)}.", Layout.Header.Line);
        }
    }

    private sealed record Filter(Column Column, TextPattern Wanted);
}
