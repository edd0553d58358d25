using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Windcast.Core;
using Windcast.Formats.Cells;
using Windcast.Formats.Folders;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Finds a table's header and the role of each column. A <c>sources</c> entry comes first; headers tell the rest.</summary>
internal sealed class LayoutFinder(Table table, IReadOnlyList<HeaderCandidate> candidates, Source source, FileKind kind)
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <returns>Null if no row is a header that can be understood.</returns>
    /// <exception cref="DataException">The header is understood, and has a fault.</exception>
    public Layout? Find() => candidates.Select(candidate => StartingWithData(candidate) ?? UnderHeader(candidate)).FirstOrDefault(layout => layout is not null);

    /// <summary>The error for a table that <see cref="Find"/> cannot read, with a <c>sources</c> entry to start from.</summary>
    public DataException Unknown()
    {
        var (header, _, sample, _) = TableHead.Likeliest(candidates);
        var isData = header.Cells.Any(cell => TimeText.IsTime(cell));
        var expected = kind == FileKind.Power
            ? $"time,farm,power_mw, or time and a column for each farm ({source.KnownFarms()})"
            : "farm,run_time,lead_hours, then u10,v10 or speed10,direction10";
        var missing = Unmatched(header) is { Count: > 0 } keys ? $" Its sources entry maps {CellText.List(keys)}, which it lacks." : "";
        var entry = JsonSerializer.Serialize(Suggestion(isData ? new TextRow(0, []) : header, isData ? header : sample), Readable);

        return table.Error(
            header.Line,
            $"the layout is unknown: it has {CellText.List(header.Cells)}, where {expected} is expected.{missing} "
            + $"To map it, put an entry like this in region.json, and check each part: \"sources\": [{entry}]");
    }

    private static int? PositionOf(string key) => int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position - 1 : null;

    private static int IndexOf(string key, TextRow header)
    {
        if (PositionOf(key) is { } position)
        {
            return position;
        }

        var exact = Array.FindIndex(header.Cells, cell => cell.Equals(key, StringComparison.OrdinalIgnoreCase));
        var loose = Heading.KeyOf(key);

        return exact >= 0 ? exact : Array.FindIndex(header.Cells, cell => Heading.KeyOf(cell) == loose || Heading.Of(cell).Key == loose);
    }

    private List<string> Unmatched(TextRow header) =>
        [.. source.Columns.Select(mapping => mapping.Key).Where(key => (uint)IndexOf(key, header) >= (uint)header.Cells.Length)];

    /// <summary>Where times are mapped by position, a file needs no header.</summary>
    private Layout? StartingWithData(HeaderCandidate candidate)
    {
        var row = candidate.Header;
        var isData = !candidate.IsComment && source.Columns.Any(mapping =>
            mapping.Column.Role is Role.Time or Role.RunTime
            && PositionOf(mapping.Key) is { } position
            && (TimeText.IsTime(row[position]) || (row[position] is [>= '0' and <= '9', ..] && row.Cells.Length == candidate.Sample.Cells.Length)));

        return isData ? Recognise(new TextRow(row.Line, [.. row.Cells.Select(_ => "")]), row.Line, row) : null;
    }

    private Layout? UnderHeader(HeaderCandidate candidate)
    {
        var (header, firstLine, sample, _) = candidate;
        var isByPosition = source.Columns.Any(mapping => PositionOf(mapping.Key) is not null);

        // Positions would fit a title as well as the header, so there the data must follow at once.
        var isTitle = header.Cells.Any(cell => cell.Contains(':') && TimeText.IsTime(cell))
            || (isByPosition && (header.Cells.Length < sample.Cells.Length - 1 || !sample.Cells.Any(cell => TimeText.IsTime(cell))));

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
            ? new Layout(header, firstLine, header.Cells.Length, draft.Columns) { Stamps = draft.Stamps, Zone = draft.Zone, Remarks = draft.Remarks }
            : throw table.Error(header.Line, draft.Fault);
    }

    /// <summary>A wind column whose entry names no unit keeps its header's.</summary>
    private void Map(Draft draft, int index, Column column)
    {
        var inUnit = column is { IsPower: false, Unit.Scale: 1 } ? column.In(draft.Headings[index].Unit) ?? column : column;
        draft.Assign(index, inUnit with { Series = column.Series is { } id ? source.Require(id) : null });
    }

    private bool IsOfThisKind(Column column) => column.Role != Role.Value || column.IsForecast == (kind == FileKind.Nwp);

    private object Suggestion(TextRow header, TextRow sample)
    {
        var indices = Enumerable.Range(0, Math.Max(header.Cells.Length, sample.Cells.Length)).ToList();
        var time = indices.Find(index => TimeText.IsTime(sample[index]));
        var numbers = indices
            .Where(index => index != time && sample[index] is [>= '0' and <= '9' or '-', ..] && !TimeText.IsTime(sample[index]) && !sample[index].Contains(':'))
            .OrderByDescending(index => header[index].Contains("wind", StringComparison.OrdinalIgnoreCase) && Heading.Of(header[index]).Unit is not null)
            .ThenByDescending(index => Heading.KeyOf(header[index]) is var key && (key.Contains("power") || key.Contains("energy")))
            .DefaultIfEmpty(time + 1)
            .ToList();
        var unit = Heading.Of(header[numbers[0]]).Unit is { Quantity: <= History.Quantity.PowerMw } found ? found : Units.Megawatt;
        string[] roles = kind == FileKind.Power ? ["time", Column.OfPower(unit).Setting] : ["time", "speed100", "direction100"];

        return new
        {
            files = table.File.Path,
            farm = kind == FileKind.Power && source.Farms.Count > 1 ? "total" : source.Farms[0].Id,
            timeZone = "UTC",
            stamps = "end",
            columns = numbers.Prepend(time).Zip(roles)
                .Select(pair => (Key: header[pair.First] is { Length: > 0 and < 80 } name && PositionOf(name) is null ? name : $"{pair.First + 1}", Role: pair.Second))
                .DistinctBy(pair => pair.Key)
                .ToDictionary(),
        };
    }
}
