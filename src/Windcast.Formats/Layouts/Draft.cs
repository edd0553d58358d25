using Windcast.Core.Regions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>The columns of one candidate header while they are being given their roles.</summary>
internal sealed class Draft(TextRow header, TextRow sample)
{
    private readonly List<Column> columns = [];
    private readonly HashSet<int> taken = [];

    public Heading[] Headings { get; } = [.. header.Cells.Select(Heading.Parse)];

    /// <summary>The first row of data.</summary>
    public TextRow Sample => sample;

    /// <summary>The first rows of data, up to a hundred.</summary>
    public IReadOnlyList<TextRow> Samples { get; init; } = [sample];

    public IReadOnlyList<Column> Columns => columns;

    public Stamps? Stamps { get; set; }

    public NodaTime.DateTimeZone? Zone { get; set; }

    public Publisher? Publisher { get; set; }

    public List<string> Remarks { get; } = [];

    /// <summary>Why the table cannot be read even if this is its header.</summary>
    public string? Fault { get; set; }

    public bool HasPower => columns.Exists(column => column.IsPower);

    public bool Has(Role role) => columns.Exists(column => column.Role == role);

    /// <summary>Replaces each column that has this role.</summary>
    public void Update(Role role, Func<Column, Column> change)
    {
        for (var index = 0; index < columns.Count; index++)
        {
            columns[index] = columns[index].Role == role ? change(columns[index]) : columns[index];
        }
    }

    /// <summary>Whether one of the first rows has a farm's id in this column.</summary>
    public bool NamesFarms(int index, Source source) => Samples.Any(row => source.Find(row[index]) is not null);

    /// <summary>The columns that have no role yet.</summary>
    public List<int> Free() => [.. Enumerable.Range(0, Headings.Length).Where(index => !taken.Contains(index))];

    public void Assign(int index, Column column)
    {
        if (taken.Add(index))
        {
            columns.Add(column with { Index = index, Title = header[index] == "" ? $"{index + 1}" : header[index] });
        }
    }

    /// <summary>Gives a role that only one column can have, unless one has it already.</summary>
    public void AssignFirst(IEnumerable<int> indices, Column column)
    {
        foreach (var index in indices.Take(Has(column.Role) ? 0 : 1))
        {
            Assign(index, column);
        }
    }

    /// <summary>As <see cref="AssignFirst"/>, to the column with the earliest of these keys.</summary>
    public void AssignByKey(Role role, params string[] keys) =>
        AssignFirst(keys.SelectMany(key => Free().Where(index => Headings[index].Key == key)), new Column(role));

    /// <summary>Gives a wind column its role, in the unit that its header names.</summary>
    public void AssignWind(int index, Column column)
    {
        var heading = Headings[index];
        var inUnit = heading.Note == "" ? column : column.In(heading.Unit);

        if (inUnit is null)
        {
            Fault ??= $"the column {CellText.Quote(heading.Text)} is in no known unit. "
                + "Wind is in m/s, km/h, mph or knots, and degrees.";
        }

        Assign(index, inUnit ?? column);
    }
}
