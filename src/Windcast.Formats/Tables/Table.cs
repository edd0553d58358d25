using Windcast.Core;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>Rows of text cells, from any format. It can be gone through more than once, and by two cursors at a time.</summary>
internal abstract class Table(InputFile file)
{
    public InputFile File => file;

    public virtual string? Sheet => null;

    /// <summary>Whether the format leaves it open if 1.234 has decimals or thousands, as semicolons and tabs do.</summary>
    public virtual bool AllowsDecimalComma => false;

    /// <summary>What a cursor's <see cref="RowCursor.Line"/> counts.</summary>
    protected virtual string LineName => "row";

    /// <summary>A workbook's visible sheets, or the one table of any other file.</summary>
    public static IReadOnlyList<Table> In(InputFile file)
    {
        if (Unpacker.IsZip(file))
        {
            return ExcelTable.SheetsOf(file);
        }

        return [file.StartsWith("PAR1"u8) ? new ParquetTable(file) : new CsvTable(file)];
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
