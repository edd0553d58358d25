using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>
/// Tells a table's rows of data from what surrounds them: empty rows, comments, repeated headers, footers, trailer records and
/// other tables. It refuses a row that is damaged, and a file that is cut off.
/// </summary>
internal sealed class RowClassifier
{
    private static readonly string[] Summaries =
        ["total", "totals", "grandtotal", "sum", "summe", "gesamt", "average", "mean", "min", "max"];

    private readonly DataRows rows;
    private readonly RowCursor cursor;
    private readonly Layout layout;
    private readonly Column[] columns;
    private readonly int[] valueColumns;
    private readonly int? timeColumn;
    private readonly int lastUsedColumn;

    /// <summary>The first cell of the first row of data; null until there is one.</summary>
    private string? firstCell;
    private int? footerLine;
    private bool isInOtherTable;
    private bool hasLastRow;

    public RowClassifier(DataRows rows, RowCursor cursor)
    {
        this.rows = rows;
        this.cursor = cursor;
        layout = rows.Layout;
        columns = [.. layout.Columns.Where(column => column.Index < layout.Width)];
        valueColumns = layout.Slots.Count > 0
            ? [.. layout.Slots.Where(slot => !slot.IsExtra).Select(slot => slot.Index)]
            : [.. layout.All(Role.Value).Select(column => column.Index).Order()];
        timeColumn = (layout.First(Role.RunTime) ?? layout.All(Role.Time).MinBy(column => (int)column.Part))?.Index;
        lastUsedColumn = columns.Where(column => column.Role != Role.Ignored)
            .Select(column => column.Index)
            .Concat(valueColumns)
            .Max();
    }

    /// <summary>Whether the cursor's row holds data.</summary>
    public bool IsData()
    {
        // Most rows are settled here: their time starts with a digit, and does not end as a sentence does.
        var isUsual = !cursor.IsComment
            && footerLine is null
            && timeColumn is { } time
            && cursor[time] is [>= '0' and <= '9', ..] and not [.., >= 'a' or '.'];

        if (!isUsual && IsExtra())
        {
            return false;
        }

        if (footerLine is { } footer)
        {
            throw rows.Table.Error(footer, "this row has no time, and more data follows it.");
        }

        if (cursor.Count != layout.Width)
        {
            CheckWidth();
        }

        firstCell ??= cursor[0].ToString();
        hasLastRow = false;
        return true;
    }

    /// <summary>Refuses a file that starts as its publisher's do, but lacks their closing row.</summary>
    public void CheckEnd()
    {
        if (layout.Publisher?.LastRow is { } text && layout.Header.Line > 1 && !hasLastRow)
        {
            throw rows.Error($"the file ends without its closing row, {CellText.Quote(text)}. It seems cut off.");
        }
    }

    private static bool IsNumber(ReadOnlySpan<char> cell) =>
        NumberText.TryParse(cell, DecimalMark.Point, out _) || NumberText.TryParse(cell, DecimalMark.Comma, out _);

    private bool IsExtra()
    {
        if (cursor.IsBlankFrom(0) || (cursor.IsComment && !rows.IsId(cursor[0].ToString())))
        {
            return true;
        }

        if (IsHeaderAgain())
        {
            (footerLine, isInOtherTable) = (null, false);
            return layout.Date is null
                ? true
                : throw rows.Error("the header comes again, but the rows' date is taken from the title. Give each day a file.");
        }

        if (!isInOtherTable && !IsFooter())
        {
            return false;
        }

        footerLine ??= cursor.Line;
        NoteFooter();
        return true;
    }

    private void NoteFooter()
    {
        var cells = cursor.Cells();

        if (layout.Publisher?.LastRow is { } text && cells.Contains(text))
        {
            hasLastRow = true;
        }
        else if (!isInOtherTable)
        {
            isInOtherTable = IsOtherHeader(cells);
            rows.Warn(
                isInOtherTable ? "other table" : "footer",
                isInOtherTable
                    ? "another table starts here, and is left out."
                    : $"a row below the data, with no time, is left out: {CellText.Quote(string.Join(' ', cells).Trim())}.");
        }
    }

    /// <summary>A header with some of this table's values is not another table: its rows would be lost.</summary>
    private bool IsOtherHeader(string[] cells) =>
        cells.Count(cell => cell != "" && !TableHead.IsValue(cell)) >= Math.Max(2, cells.Count(cell => cell != "") - 1)
        && !valueColumns.Any(index => layout.Header[index] == "" || cells.Contains(layout.Header[index]))
        && !cells.Any(rows.IsId);

    /// <summary>
    /// Files that were joined repeat their header. The layout's header may have gained units from the row below it.
    /// </summary>
    private bool IsHeaderAgain() => layout.Header.Cells.Any(cell => cell != "") && columns.All(column =>
        layout.Header[column.Index].AsSpan().StartsWith(cursor[column.Index], StringComparison.OrdinalIgnoreCase)
        && layout.Header[column.Index].AsSpan(cursor[column.Index].Length) is [] or [' ', '(', ..]);

    /// <summary>A row of totals, or a row with neither a time nor a value.</summary>
    private bool IsFooter()
    {
        if (timeColumn is not { } time || (firstCell is null && layout.Publisher is null))
        {
            return false;
        }

        var cell = cursor[time];

        if (TimeText.IsTime(cell) || IntervalNumber.Parse(cell) is not null)
        {
            return false;
        }

        if (Summaries.Contains(Heading.ToKey(cursor[cell.IsEmpty ? 0 : time].ToString())))
        {
            return true;
        }

        var isDamagedTime = cell is [>= '0' and <= '9', ..] && (cell.Contains(':') || !cell.ContainsAnyInRange('a', 'z'));
        return !isDamagedTime && !valueColumns.Any(index => IsNumber(cursor[index])) && !MayBeCutOff(time);
    }

    /// <summary>Whether a last row with no line end could be the beginning of a row of data.</summary>
    private bool MayBeCutOff(int time)
    {
        if (!cursor.IsUnfinished || footerLine is not null || firstCell is null)
        {
            return false;
        }

        return time == 0
            ? !char.IsAsciiDigit(firstCell.FirstOrDefault()) && cursor.Count == 1 && cursor[0].Length <= firstCell.Length
            : firstCell.AsSpan().StartsWith(cursor[0]) || rows.IsId(cursor[0].ToString()) || !cursor.Cells().Any(IsProse);

        static bool IsProse(string cell) => cell.Contains(' ');
    }

    private void CheckWidth()
    {
        // Trailing separators are common, and cost no message.
        if (cursor.Count > layout.Width && cursor.IsBlankFrom(layout.Width))
        {
            return;
        }

        var counts = $"the row has {cursor.Count} {(cursor.Count == 1 ? "cell" : "cells")} where {layout.Width} are expected";

        if (cursor.Count > layout.Width)
        {
            throw rows.Error($"{counts}. Does a number or a name hold the separator, without quotes?");
        }

        var hasNoValue = cursor.Count <= valueColumns[0];
        var isCutOff = cursor.IsUnfinished && (hasNoValue || (timeColumn is not null && layout.Header[cursor.Count] != ""));

        if (!rows.Table.KeepsEmptyCells || ((hasNoValue || isCutOff) && !IsTimeAwaitingValues()))
        {
            throw rows.Error($"{counts}.{(cursor.IsUnfinished ? " The file seems cut off." : "")}");
        }

        if (cursor.Count <= lastUsedColumn)
        {
            rows.Warn("short", $"{counts}; the rest count as empty.");
        }
    }

    /// <summary>
    /// Live tables list times that have no values yet. A last row with no line end is one of them only if the row before is too.
    /// </summary>
    private bool IsTimeAwaitingValues()
    {
        if (timeColumn is not { } time
            || cursor.Count > valueColumns[0]
            || !TimeText.IsTime(cursor[time])
            || columns.Any(column => column.Role is Role.Time or Role.Farm && column.Index >= cursor.Count))
        {
            return false;
        }

        if (!cursor.IsUnfinished)
        {
            return true;
        }

        var followsEmptyRow = false;

        rows.Survey(row =>
        {
            followsEmptyRow = row.Line < cursor.Line
                ? row[time].Length == cursor[time].Length && row.IsBlankFrom(valueColumns[0])
                : followsEmptyRow;
            return true;
        });

        return followsEmptyRow;
    }
}
