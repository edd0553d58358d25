using System.IO.Compression;
using System.Security;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;
using Parquet;
using Parquet.Schema;

namespace Windcast.Formats.Tests;

/// <summary>Archives, workbooks and Parquet files for tests.</summary>
internal static class MadeFiles
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Styles = "<xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/>";

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] content) => Packed(content, stream => new GZipStream(stream, CompressionLevel.Optimal));

    public static byte[] Bzip2(byte[] content) => Packed(content, stream => new BZip2OutputStream(stream, 1));

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> entries)
    {
        var bytes = new MemoryStream();

        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets) => Zip(WorkbookParts(sheets));

    /// <summary>Cells are text, numbers, or times, which Excel keeps as numbers with a date's style.</summary>
    public static (string Name, byte[] Content)[] WorkbookParts(params (string Name, object?[][] Rows)[] sheets)
    {
        var names = sheets.Select((sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='r{index}'/>");
        var links = sheets.Select(
            (_, index) => $"<Relationship Id='r{index}' Type='{Relations}/worksheet' Target='worksheets/sheet{index}.xml'/>");

        return
        [
            (
                "xl/workbook.xml",
                Utf8($"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels", Utf8($"<Relationships xmlns='{Package}'>{string.Concat(links)}</Relationships>")),
            ("xl/styles.xml", Utf8($"<styleSheet xmlns='{Main}'><cellXfs>{Styles}</cellXfs></styleSheet>")),
            .. sheets.Select((sheet, index) => ($"xl/worksheets/sheet{index}.xml", Utf8(Sheet(sheet.Rows)))),
        ];
    }

    public static async Task<byte[]> ParquetAsync(
        DateTime[] times, string[] farms, double?[] power, CompressionMethod method = CompressionMethod.Snappy)
    {
        var time = new DateTimeDataField("time", DateTimeFormat.Timestamp, isAdjustedToUTC: true);
        var farm = new DataField<string>("farm");
        var value = new DataField<double?>("power_mw");
        var bytes = new MemoryStream();

        await using (
            var writer = await ParquetWriter.CreateAsync(
                new ParquetSchema(time, farm, value), bytes, new() { CompressionMethod = method }))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateTime>(time, times.AsMemory());
            await group.WriteAsync(farm, farms);
            await group.WriteAsync<double>(value, power.AsMemory());
        }

        return bytes.ToArray();
    }

    private static string Sheet(object?[][] rows)
    {
        static string Cell(object? value, string place) => value switch
        {
            null => "",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateTime time => $"<c r='{place}' s='1'><v>{time.ToOADate()}</v></c>",
            _ => $"<c r='{place}'><v>{value}</v></c>",
        };

        var body = rows
            .Select((cells, row) => cells.Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{row + 1}")))
            .Select((cells, row) => $"<row r='{row + 1}'>{string.Concat(cells)}</row>");

        return $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(body)}</sheetData></worksheet>";
    }

    private static byte[] Packed(byte[] content, Func<Stream, Stream> pack)
    {
        var bytes = new MemoryStream();

        using (var packer = pack(bytes))
        {
            packer.Write(content);
        }

        return bytes.ToArray();
    }
}
