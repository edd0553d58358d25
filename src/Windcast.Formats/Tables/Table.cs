using Windcast.Core;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>Rows of text cells, from any format. Several cursors can read it at the same time.</summary>
internal abstract class Table(InputFile file)
{
    public InputFile File => file;

    public virtual string? Sheet => null;

    /// <summary>Whether 1.234 could mean over a thousand, as it can between semicolons or tabs.</summary>
    public virtual bool AllowsDecimalComma => false;

    /// <summary>Whether it is text with tabs, which some files repeat to line up their columns.</summary>
    public virtual bool IsTabSeparated => false;

    /// <summary>Whether a row that lacks a cell shows which one. If not, only rows with every cell can be read.</summary>
    public virtual bool KeepsEmptyCells => true;

    /// <summary>What a cursor's <see cref="RowCursor.Line"/> counts.</summary>
    protected virtual string LineName => "row";

    /// <summary>A workbook's visible sheets, or the one table of any other file.</summary>
    public static IReadOnlyList<Table> In(InputFile file)
    {
        if (Unpacker.IsZip(file))
        {
            return ExcelTable.ReadSheets(file);
        }

        if (file.StartsWith("PAR1"u8))
        {
            return [new ParquetTable(file)];
        }

        using var text = TextDecoder.Open(file);
        var buffer = new char[file.Start.Length];
        var start = CellText.Trim(buffer.AsSpan(0, text.ReadBlock(buffer))).ToString();

        Table table = start switch
        {
            ['<', ..] => XmlTable.Create(file),
            ['{', ..] => new JsonTable(file),
            ['[', .. var rest] when rest.TrimStart() is ['{' or ']', ..] => new JsonTable(file),
            _ => new CsvTable(file, start),
        };

        return [table];
    }

    public abstract RowCursor Open();

    /// <summary>Such as "line 7", or "sheet 'May', row 7".</summary>
    public string Place(int line) => Sheet is null ? $"{LineName} {line}" : $"sheet '{Sheet}', {LineName} {line}";

    public DataException Error(int line, string cause) => new($"{File.FullPath}, {Place(line)}: {cause}");

    protected void RequireFewColumns(int line, int count)
    {
        if (count > Limits.Columns)
        {
            throw Error(line, $"there are over {Limits.Columns:N0} columns.");
        }
    }
}
