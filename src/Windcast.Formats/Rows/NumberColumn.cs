using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Rows;

/// <summary>Reads one column's numbers, which all have the same decimal mark.</summary>
internal sealed class NumberColumn(DataRows rows, Column column)
{
    private DecimalMark? mark = column.DecimalMark;

    public Column Column => column;

    /// <summary>
    /// Whether an ambiguous number is always an error. Set it for tables that no <c>sources</c> entry can describe.
    /// </summary>
    public bool IsStrict { get; init; }

    /// <summary>As written, in the column's own unit. NaN where the cell says that there is none.</summary>
    public double Read()
    {
        var text = rows[column];

        // Until the decimal mark is known, only a whole number can be read without a closer look.
        var isPlain = NumberText.TryParsePlain(text, mark == DecimalMark.Comma ? ',' : '.', out var value, out var isWhole);
        return isPlain && (isWhole || mark is not null) ? value : ReadStyled(text);
    }

    private static string Name(DecimalMark? mark) => mark == DecimalMark.Comma ? "comma" : "point";

    private double ReadStyled(ReadOnlySpan<char> text)
    {
        if (mark is null && text.ContainsAny('.', ','))
        {
            mark = DecimalSurvey.MarkShownBy(text)
                ?? (NumberText.TryParse(text, DecimalMark.Point, out _) ? Settle(text) : null);
        }

        if (NumberText.TryParse(text, mark ?? DecimalMark.Point, out var value))
        {
            return value;
        }

        if (NumberText.IsGap(text))
        {
            return double.NaN;
        }

        var fault = DecimalSurvey.MarkShownBy(text) is null
            ? "is not a number."
            : $"has another decimal mark than the rest of the column, which has a {Name(mark)}.";

        // The measured wind is optional, so a bad cell in it does not cost the file its power.
        if (column.Quantity != Quantity.MeasuredSpeed)
        {
            throw rows.Error(column, fault);
        }

        rows.Warn("bad wind", $"{rows.Describe(column)} {fault} It counts as missing.");
        return double.NaN;
    }

    /// <summary>For a number like 1.234, whose one mark could start its decimals or group its thousands.</summary>
    private DecimalMark Settle(ReadOnlySpan<char> text)
    {
        var written = text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point;

        // Only power and capacity run into thousands.
        if (!column.IsPower)
        {
            return written;
        }

        if ((rows.Marks.Value.FindMark(column) ?? (rows.Table.AllowsDecimalComma ? column.UsualDecimalMark : null)) is { } shown)
        {
            return shown;
        }

        if (written == DecimalMark.Point && !rows.Table.AllowsDecimalComma)
        {
            return written;
        }

        var setting = $"In a sources entry in region.json, map it to \"{column.Setting} decimal-point\" or \"{column.Setting} "
            + "decimal-comma\".";

        if (IsStrict || !rows.Table.AllowsDecimalComma || rows.Marks.Value.HasWholeNumbers(column))
        {
            var remedy = IsStrict ? "Write it with no thousands mark, and with fewer or more than three decimals." : setting;
            throw rows.Error(column, $"is ambiguous: its {Name(written)} could mark decimals or thousands. {remedy}");
        }

        rows.Warn(
            "decimal",
            $"{rows.Describe(column)} is taken to have a decimal {Name(written)}; nothing in the file settles it. {setting}");
        return written;
    }
}
