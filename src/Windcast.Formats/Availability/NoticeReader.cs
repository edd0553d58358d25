using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Availability;

/// <summary>What one file under availability/ held.</summary>
/// <param name="Rows">Of data, including those that were left out.</param>
internal sealed record NoticeFileContent(IReadOnlyList<Notice> Notices, int Rows, IReadOnlyList<string> Warnings);

/// <summary>Reads a file of notices, in any format of table, packed or not.</summary>
internal static class NoticeReader
{
    /// <param name="content">Seekable. It stays open.</param>
    /// <exception cref="DataException">The file is refused as a whole.</exception>
    public static NoticeFileContent Read(string path, Stream content, RegionDefinition definition)
    {
        var warnings = new FileWarnings();
        var notices = new List<Notice>();
        var rowCount = 0;

        foreach (var file in Unpacker.Files(path, content))
        {
            warnings.Entry = file.Entry;
            var source = new Source(file, definition);

            foreach (var (table, header, layout) in FindTables(file, source, warnings))
            {
                using var rows = new DataRows(table, layout, warnings) { IsId = id => source.Find(id) is not null };

                if (header.UnknownTitles is [_, ..] titles)
                {
                    rows.Warn("columns", $"these columns are not read: {CellText.List(titles)}.", header.Candidate.Header.Line);
                }

                notices.AddRange(NoticeTable.Read(rows, header, source));
                rowCount += rows.Count;
            }
        }

        return new NoticeFileContent(notices, rowCount, warnings.ToList());
    }

    /// <summary>A workbook's other sheets are left out, as long as one sheet holds notices.</summary>
    private static List<(Table, NoticeHeader, Layout)> FindTables(InputFile file, Source source, FileWarnings warnings)
    {
        var found = new List<(Table, NoticeHeader, Layout)>();
        DataException? firstError = null;

        foreach (var table in Table.In(file))
        {
            var candidates = TableHead.Candidates(table);

            if (NoticeHeader.Find(table, [.. candidates.Select(row => NoticeMapping.Rename(row, source))]) is { } header)
            {
                found.Add((table, header, NoticeMapping.ToLayout(header, candidates, source)));
                continue;
            }

            var row = TableHead.Likeliest(candidates).Header;
            firstError ??= table.Error(
                row.Line,
                $"the header needs the columns {NoticeHeader.RequiredColumns}, but has {CellText.List(row.Cells)}. "
                + "Rename them, or map them under \"columns\" in a sources entry in region.json.");
            warnings.Add("sheet", () => $"the sheet {CellText.Quote(table.Sheet)} holds no notices, and is left out.");
        }

        return found.Count > 0 ? found : throw firstError ?? file.Error("it holds no table.");
    }
}
