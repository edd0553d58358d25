using System.Text;
using ExcelDataReader;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>One sheet of an .xlsx workbook. Formulas give the values that were saved with them.</summary>
internal sealed class ExcelTable(InputFile file, int index, string name) : Table(file)
{
    private const string Format = "workbook";

    /// <summary>Excel's own limit.</summary>
    private const int MaxRows = 1 << 20;

    private const int MaxSheets = 500;

    static ExcelTable() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public override string Sheet => name;

    public static IReadOnlyList<Table> ReadSheets(InputFile file) => file.Guard(Format, () =>
    {
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(file.Open());
        var sheets = new List<Table>();

        if (reader.ResultsCount > MaxSheets)
        {
            throw file.Error($"the workbook has over {MaxSheets} sheets.");
        }

        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.VisibleState == "visible" && reader.FieldCount > 0)
            {
                sheets.Add(new ExcelTable(file, index, reader.Name));
            }
        }

        return sheets.Count > 0 ? sheets : throw file.Error("the workbook has no visible sheet with anything in it.");
    });

    public override RowCursor Open() => new ListCursor(Rows());

    private IEnumerable<TextRow> Rows()
    {
        using var reader = File.Guard(Format, OpenAtSheet);
        var width = reader.FieldCount;
        RequireFewColumns(1, width);

        for (var line = 1; File.Guard(Format, reader.Read); line++)
        {
            if (line > MaxRows || (long)line * width > Limits.Values)
            {
                throw Error(line, $"the sheet is over {MaxRows:N0} rows long, or has over {Limits.Values:N0} cells.");
            }

            yield return new TextRow(line, File.Guard(Format, () => ReadCells(reader, width)));
        }
    }

    private static string[] ReadCells(IExcelDataReader reader, int width)
    {
        var cells = new string[width];

        for (var column = 0; column < width; column++)
        {
            cells[column] = CellText.Format(reader.GetValue(column));
        }

        return cells;
    }

    private IExcelDataReader OpenAtSheet()
    {
        var reader = ExcelReaderFactory.CreateOpenXmlReader(File.Open());

        for (var skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        return reader;
    }
}
