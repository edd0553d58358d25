using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>Collects records of named values as the rows of a table, under a header with every name.</summary>
internal sealed class RecordList(InputFile file)
{
    private readonly OrderedDictionary<string, int> columns = [];
    private readonly List<TextRow> rows = [];

    public int Count => rows.Count;

    /// <summary>Where a name comes twice, the later value is kept.</summary>
    public void Add(int line, IReadOnlyList<(string Name, string Value)> fields)
    {
        foreach (var (name, _) in fields)
        {
            columns.TryAdd(name, columns.Count);
        }

        if (columns.Count > Limits.Columns || (rows.Count + 1L) * columns.Count > Limits.Values)
        {
            throw file.Error($"it has over {Limits.Columns:N0} different fields, or over {Limits.Values:N0} values. Split it.");
        }

        var cells = new string[columns.Count];
        Array.Fill(cells, "");

        foreach (var (name, value) in fields)
        {
            cells[columns[name]] = value;
        }

        rows.Add(new TextRow(line, cells));
    }

    /// <summary>The header is line 0. Earlier records get empty cells for the names that came later.</summary>
    public RowCursor Open() => new ListCursor(rows.Select(Widen).Prepend(new TextRow(0, [.. columns.Keys])));

    private TextRow Widen(TextRow row) => row.Cells.Length == columns.Count
        ? row
        : row with { Cells = [.. row.Cells, .. Enumerable.Repeat("", columns.Count - row.Cells.Length)] };
}
