using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Advice;

/// <summary>
/// Advises on a refused file of power. An entry is suggested only on evidence, and only after it has read the file.
/// </summary>
internal static class SourceAdvisor
{
    /// <summary>Each sheet's advice may read the whole workbook, so only the first few are tried.</summary>
    private const int MaxSheets = 3;

    /// <param name="content">Seekable. It stays open.</param>
    /// <returns>Null if a <c>sources</c> entry would not help, as with a damaged file.</returns>
    public static SourceAdvice? Advise(Upload upload, Stream content, RegionDefinition definition)
    {
        if (RegionPaths.GetKind(upload.Path) != FileKind.Power)
        {
            return null;
        }

        try
        {
            // The first table stands for the others. If they differ, the trial reading fails.
            foreach (var file in Unpacker.Files(upload.Path, content).Take(1))
            {
                var source = new Source(file, definition);
                var advice = Table.In(file)
                    .Take(MaxSheets)
                    .Select(table => Advise(table, source, entry => TrialReading.Run(entry, upload, content, definition)))
                    .OfType<SourceAdvice>()
                    .ToList();

                return advice.Find(one => one.Entry is not null) ?? advice.MaxBy(one => one.Candidates.Count);
            }
        }
        catch (DataException)
        {
            // The refusal already says what is wrong.
        }

        return null;
    }

    private static SourceAdvice? Advise(Table table, Source source, Func<SourceSettings, TrialReading> read)
    {
        var finder = new LayoutFinder(table, TableHead.Candidates(table), source, FileKind.Power);
        var layout = finder.Find();
        var head = layout is null
            ? FindHeader(finder.Candidates)
            : finder.Candidates.FirstOrDefault(candidate => candidate.Header.Line == layout.Header.Line);

        // A publisher's entry has chosen its rows already.
        return head is null || layout?.Publisher is not null
            ? null
            : new TableAdvisor(finder.Table, head, source, read).Advise(layout);
    }

    /// <summary>A table that starts with data is given a header of empty cells.</summary>
    private static HeaderCandidate FindHeader(IReadOnlyList<HeaderCandidate> candidates)
    {
        var head = StackedHeader.Join(candidates) ?? TableHead.Likeliest(candidates);
        var row = head.Header;

        return row.Cells.Any(cell => Cells.TimeText.IsTime(cell))
            ? new HeaderCandidate(row with { Cells = Array.ConvertAll(row.Cells, _ => "") }, row.Line, row, IsComment: false)
            : head;
    }
}
