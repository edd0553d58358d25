using System.Globalization;
using Windcast.Core;
using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>
/// Finds a table's header and the role of each column. A <c>sources</c> entry comes first; headers tell the rest.
/// </summary>
internal sealed class LayoutFinder(Table table, IReadOnlyList<HeaderCandidate> candidates, Source source, FileKind kind)
{
    /// <returns>Null if no row is a header that can be understood.</returns>
    /// <exception cref="DataException">The header is understood, and has a fault.</exception>
    public Layout? Find() =>
        candidates
            .Select(candidate => StartingWithData(candidate) ?? UnderHeader(candidate))
            .FirstOrDefault(layout => layout is not null);

    /// <summary>The error for a table that <see cref="Find"/> cannot read, with a <c>sources</c> entry to start from.</summary>
    public DataException Unknown()
    {
        var (header, _, sample, _) = TableHead.Likeliest(candidates);
        var isData = header.Cells.Any(cell => TimeText.IsTime(cell));
        var expected = kind == FileKind.Power
            ? $"time,farm,power_mw, or time and a column for each farm ({source.KnownFarms()})"
            : "farm,run_time,lead_hours, then u10,v10 or speed10,direction10";
        var missing = Unmatched(header) is { Count: > 0 } keys
            ? $" Its sources entry maps {CellText.List(keys)}, which it lacks."
            : "";
        var suggestion = isData ? new SourceSuggestion(new TextRow(0, []), header) : new SourceSuggestion(header, sample);
        var entry = suggestion.ToJson(table.File.Path, source, kind);

        return table.Error(
            header.Line,
            $"the layout is unknown: it has {CellText.List(header.Cells)}, where {expected} is expected.{missing} "
            + $"To map it, put an entry like this in region.json, and check each part: \"sources\": [{entry}]");
    }

    private static int? PositionOf(string key) =>
        int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position - 1 : null;

    private static int IndexOf(string key, TextRow header)
    {
        if (PositionOf(key) is { } position)
        {
            return position;
        }

        var exact = Array.FindIndex(header.Cells, cell => cell.Equals(key, StringComparison.OrdinalIgnoreCase));
        var loose = Heading.KeyOf(key);

        return exact >= 0
            ? exact
            : Array.FindIndex(header.Cells, cell => Heading.KeyOf(cell) == loose || Heading.Parse(cell).Key == loose);
    }

    private List<string> Unmatched(TextRow header) =>
        [.. source.Columns.Select(mapping => mapping.Key).Where(key => (uint)IndexOf(key, header) >= (uint)header.Cells.Length)];

    /// <summary>Where times are mapped by position, a file needs no header.</summary>
    private Layout? StartingWithData(HeaderCandidate candidate)
    {
        var row = candidate.Header;

        // A first row with a faulty time is still data, so that its fault is reported.
        bool IsStamp(string cell) =>
            TimeText.IsTime(cell) || (cell is [>= '0' and <= '9', ..] && row.Cells.Length == candidate.Sample.Cells.Length);

        var isData = !candidate.IsComment && source.Columns.Any(mapping =>
            mapping.Column.Role is Role.Time or Role.RunTime && PositionOf(mapping.Key) is { } at && IsStamp(row[at]));

        return isData ? Recognise(new TextRow(row.Line, [.. row.Cells.Select(_ => "")]), row.Line, row) : null;
    }

    private Layout? UnderHeader(HeaderCandidate candidate)
    {
        var (header, firstLine, sample, _) = candidate;
        var isByPosition = source.Columns.Any(mapping => PositionOf(mapping.Key) is not null);

        // Positions would fit a title as well as the header, so there the data must follow at once.
        var isAboveData = header.Cells.Length >= sample.Cells.Length - 1 && sample.Cells.Any(cell => TimeText.IsTime(cell));
        var isTitle = header.Cells.Any(cell => cell.Contains(':') && TimeText.IsTime(cell)) || (isByPosition && !isAboveData);

        return isTitle ? null : Recognise(header, firstLine, sample);
    }

    private Layout? Recognise(TextRow header, int firstLine, TextRow sample)
    {
        var draft = new Draft(header, sample);

        foreach (var (key, column) in source.Columns.Where(mapping => IsOfThisKind(mapping.Column)))
        {
            if (IndexOf(key, header) is >= 0 and var index && index < header.Cells.Length)
            {
                Map(draft, index, column);
            }
        }

        if (!(kind == FileKind.Power ? PowerHeadings.Recognise(draft, source) : NwpHeadings.Recognise(draft, source)))
        {
            return null;
        }

        if (Unmatched(header) is { Count: > 0 } keys)
        {
            draft.Remarks.Add($"its sources entry maps {CellText.List(keys)}, which it lacks.");
        }

        return draft.Fault is null
            ? new Layout(header, firstLine, header.Cells.Length, draft.Columns)
            {
                Stamps = draft.Stamps,
                Zone = draft.Zone,
                Remarks = draft.Remarks,
            }
            : throw table.Error(header.Line, draft.Fault);
    }

    /// <summary>A wind column whose entry names no unit keeps its header's.</summary>
    private void Map(Draft draft, int index, Column column)
    {
        var inUnit = column is { IsPower: false, Unit.Scale: 1 } ? column.In(draft.Headings[index].Unit) ?? column : column;
        draft.Assign(index, inUnit with { Series = column.Series is { } id ? source.Require(id) : null });
    }

    private bool IsOfThisKind(Column column) => column.Role != Role.Value || column.IsForecast == (kind == FileKind.Nwp);
}
