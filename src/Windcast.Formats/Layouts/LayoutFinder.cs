using Windcast.Core;
using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>
/// Finds a table's header and the role of each column: first from the file's <c>sources</c> entry, then from a known
/// publisher's, and then from the headers.
/// </summary>
internal sealed class LayoutFinder
{
    private readonly Source source;
    private readonly FileKind kind;
    private readonly bool isMappedByPosition;

    public LayoutFinder(Table table, IReadOnlyList<HeaderCandidate> candidates, Source source, FileKind kind)
    {
        this.source = source;
        this.kind = kind;
        isMappedByPosition = source.Columns.Any(mapping => mapping.Key.Position is not null);
        Table = !isMappedByPosition && TableHead.IsAlignedWithTabs(table, candidates) ? new AlignedTable(table) : table;
        Candidates = Table == table ? candidates : TableHead.Candidates(Table);
    }

    /// <summary>The table that the layout describes. It differs from the given one if that is padded with tabs.</summary>
    public Table Table { get; }

    public IReadOnlyList<HeaderCandidate> Candidates { get; }

    /// <returns>Null if no row is a header that can be understood.</returns>
    /// <exception cref="DataException">The header is understood, and has a fault.</exception>
    public Layout? Find()
    {
        var stacked = StackedHeader.Join(Candidates);
        var single = FindAmong(Candidates.Where(candidate => candidate.IsAboveData));

        // One row is enough, unless it is ambiguous or the rows above it name the farms.
        if (stacked is not null && (single is not { Fault: null } || NamesFarmsAbove(stacked)))
        {
            single = UnderHeader(stacked) is { } joined && (joined.Fault is null || single is null) ? joined : single;
        }

        var found = single ?? FindAmong(Candidates.Where(candidate => !candidate.IsAboveData));
        return found?.Fault is { } fault ? throw Table.Error(found.Layout.Header.Line, fault) : found?.Layout;
    }

    /// <summary>The error for a table that <see cref="Find"/> cannot read.</summary>
    public DataException Unknown()
    {
        var header = TableHead.Likeliest(Candidates).Header;
        var columns = kind == FileKind.Rival
            ? "issued,time,farm,power_mw"
            : "farm,run_time,lead_hours, then u10,v10 or speed10,direction10";
        var expected = kind == FileKind.Power
            ? $"time,farm,power_mw, or time and a column for each farm ({source.KnownFarms()}), is expected."
            : $"{columns}, is expected. An entry under \"sources\" in region.json can map its columns to these.";
        var missing = Unmatched(Array.ConvertAll(header.Cells, Heading.Parse)) is { Count: > 0 } keys
            ? $" Its sources entry maps {CellText.List(keys)}, which it lacks."
            : "";

        return Table.Error(
            header.Line, $"the layout is unknown: it has {CellText.List(header.Cells)}, where {expected}{missing}");
    }

    private Attempt? FindAmong(IEnumerable<HeaderCandidate> candidates) => candidates
        .Select(candidate => StartingWithData(candidate) ?? UnderHeader(candidate))
        .FirstOrDefault(attempt => attempt is not null);

    private bool NamesFarmsAbove(HeaderCandidate stacked) =>
        Candidates.First(candidate => candidate.Header.Line == stacked.Header.Line).Header is { Cells: ["", .. var cells] }
        && cells.Any(cell => source.Find(cell) is not null);

    private List<string> Unmatched(Heading[] headings) =>
        [.. source.Columns.Where(mapping => mapping.Key.Find(headings).Count == 0).Select(mapping => mapping.Key.Text)];

    /// <summary>A file needs no header if its entry, or its publisher's, maps the time by position.</summary>
    private Attempt? StartingWithData(HeaderCandidate candidate)
    {
        var row = candidate.Header;

        // A first row with a faulty time is still data, so that its fault is reported.
        bool IsStamp(string cell) =>
            TimeText.IsTime(cell) || (cell is [>= '0' and <= '9', ..] && row.Cells.Length == candidate.Sample.Cells.Length);

        var isMapped = source.Columns.Any(mapping =>
            mapping.Column.Role is Role.Time or Role.RunTime && mapping.Key.Position is { } at && IsStamp(row[at]));
        var publisher = TimeText.IsTime(row[0])
            ? FindPublisher(Array.ConvertAll(row.Cells, Heading.Parse), isHeader: false)
            : null;

        if (candidate.IsComment || (!isMapped && publisher is null))
        {
            return null;
        }

        var blank = new TextRow(row.Line, [.. row.Cells.Select(_ => "")]);
        var data = candidate with { Header = blank, FirstLine = row.Line, Sample = row, Samples = [row, .. candidate.Samples] };
        return Recognise(data, days: null, publisher);
    }

    private Attempt? UnderHeader(HeaderCandidate candidate)
    {
        var (header, _, sample, _) = candidate;

        // Positions would fit a title as well as the header, so the data must then follow at once.
        var isAboveNumbers = candidate.IsAboveData && !header.Cells.Any(TableHead.IsValue);
        var isAboveTimes = header.Cells.Length >= sample.Cells.Length - 1
            && (isAboveNumbers || sample.Cells.Any(cell => TimeText.IsTime(cell)));

        if (header.Cells.Any(cell => cell.Contains(':') && TimeText.IsTime(cell)) || (isMappedByPosition && !isAboveTimes))
        {
            return null;
        }

        var days = kind == FileKind.Power ? DayColumns.Find(header, source) : null;
        return (days is null ? null : Recognise(candidate, days)) ?? Recognise(candidate, days: null);
    }

    /// <summary>An entry that maps the power describes the file by itself, and so does Windcast's own header.</summary>
    private Publisher? FindPublisher(Heading[] row, bool isHeader) =>
        kind == FileKind.Power
        && !source.Columns.Any(mapping => mapping.Column.IsPower)
        && !Array.Exists(row, heading => heading.Text == "power_mw")
            ? Publisher.Find(row, isHeader, Table.File.FullPath)
            : null;

    private Attempt? Recognise(HeaderCandidate candidate, DayColumns? days, Publisher? publisher = null)
    {
        var width = candidate.Header.Cells.Length;
        var header = days?.ExtendHeader(candidate.Header) ?? candidate.Header;
        var draft = new Draft(header, days?.ExtendRow(candidate.Sample, width) ?? candidate.Sample)
        {
            Samples = days is null ? candidate.Samples : [.. candidate.Samples.Select(row => days.ExtendRow(row, width))],
        };

        ApplyEntry(draft);
        (publisher ?? FindPublisher(draft.Headings, isHeader: true))?.Apply(draft, source, Table.Sheet);

        if ((days is not null && !days.Apply(draft, candidate.Titles))
            || !RecogniseColumns(draft))
        {
            return null;
        }

        if (Unmatched(draft.Headings) is { Count: > 0 } keys)
        {
            draft.Remarks.Add($"its sources entry maps {CellText.List(keys)}, which it lacks.");
        }

        var needsDate = draft.Has(Role.Time) && TimeHeadings.LacksDate(draft);
        var layout = new Layout(header, candidate.FirstLine, width, draft.Columns)
        {
            Date = needsDate ? TitleDate.Find(draft, candidate.Titles, Table.File.FullPath) : null,
            Stamps = draft.Stamps,
            Zone = draft.Zone,
            Remarks = draft.Remarks,
            Publisher = draft.Publisher,
            Slots = days?.Slots ?? [],
        };

        return new Attempt(layout, draft.Fault);
    }

    private bool RecogniseColumns(Draft draft) => kind switch
    {
        FileKind.Power => PowerHeadings.Recognise(draft, source),
        FileKind.Rival => RivalHeadings.Recognise(draft, source),
        _ => NwpHeadings.Recognise(draft, source),
    };

    private void ApplyEntry(Draft draft)
    {
        // A header that is named in full keeps its role, even if a pattern before it matches it too.
        foreach (var (key, column) in source.Columns.OrderBy(mapping => mapping.Key.Text.Contains('*')))
        {
            if (column.Role == Role.Value && column.IsForecast != (kind == FileKind.Nwp))
            {
                continue;
            }

            foreach (var index in key.Find(draft.Headings).Take(column.Role is Role.Value or Role.Ignored ? int.MaxValue : 1))
            {
                // A wind column whose entry names no unit keeps its header's.
                var inUnit = column is { IsPower: false, Unit.Scale: 1 }
                    ? column.In(draft.Headings[index].Unit) ?? column
                    : column;
                draft.Assign(index, inUnit with { Series = column.Series is { } id ? source.Require(id) : null });
            }
        }
    }

    /// <param name="Fault">Why the table cannot be read with this layout; null if it can.</param>
    private sealed record Attempt(Layout Layout, string? Fault);
}
