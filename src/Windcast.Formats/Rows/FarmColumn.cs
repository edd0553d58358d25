using Windcast.Core.Regions;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>
/// Finds each row's farm, from a column or from what the file implies, and keeps one <typeparamref name="T"/> for each.
/// </summary>
internal sealed class FarmColumn<T>
    where T : class
{
    private readonly Dictionary<string, T?> byId = new(Farm.IdComparer);
    private readonly Dictionary<string, T?>.AlternateLookup<ReadOnlySpan<char>> byCell;
    private readonly List<string> unknown = [];
    private readonly DataRows rows;
    private readonly Source source;
    private readonly Func<string, T> create;
    private readonly Column? column;
    private readonly bool isPower;
    private readonly T? implied;
    private string? lastId;
    private T? last;
    private int firstUnknownLine;
    private int unknownRows;

    public FarmColumn(DataRows rows, Source source, Func<string, T> create)
    {
        this.rows = rows;
        this.source = source;
        this.create = create;
        byCell = byId.GetAlternateLookup<ReadOnlySpan<char>>();
        column = rows.Layout.First(Role.Farm);
        isPower = rows.Layout.Columns.Any(column => column.IsPower);

        if (column is null)
        {
            var needsOne = rows.Layout.All(Role.Value).Any(value => value.Series is null);
            implied = create(needsOne ? ImpliedSeries() : "");
        }
    }

    /// <summary>Whether a row may name <c>total</c> although the table holds no power.</summary>
    public bool AcceptsTotal { get; init; }

    /// <summary>Null for a farm that farms.csv does not list.</summary>
    public T? Read()
    {
        if (column is null)
        {
            return implied;
        }

        var cell = rows[column];

        // Long tables repeat each farm, so the last one is kept.
        if ((lastId is null || !cell.SequenceEqual(lastId)) && !byCell.TryGetValue(cell, out lastId, out last))
        {
            lastId = cell.ToString();
            last = Add(lastId);
        }

        unknownRows += last is null ? 1 : 0;
        return last;
    }

    /// <summary>Warns of the farms that were left out, or refuses the file if they all were.</summary>
    public void Finish()
    {
        if (unknown.Count > 0 && unknown.Count == byId.Count)
        {
            throw rows.Table.Error(
                firstUnknownLine, $"no farm in the file is known: it has {CellText.List(unknown)}, and {source.KnownFarms()}.");
        }

        if (unknown.Count > 0)
        {
            var text =
                $"rows of farms that farms.csv does not list are left out ({unknownRows:N0} in all): {CellText.List(unknown)}.";
            rows.Warn("unknown farms", text, firstUnknownLine);
        }
    }

    private T? Add(string id)
    {
        if (id == "" || byId.Count > 2 * Limits.Farms)
        {
            throw rows.Error(id == "" ? "the row names no farm." : $"the file names over {2 * Limits.Farms:N0} farms.");
        }

        if (source.Find(id) is { } series && Accepts(series))
        {
            // The file may spell one id in two ways, with its accents composed or not.
            return byId[id] = byId[series] = byId.GetValueOrDefault(series) ?? create(series);
        }

        firstUnknownLine = unknown.Count == 0 ? rows.Line : firstUnknownLine;
        unknown.Add(id);
        return byId[id] = null;
    }

    private bool Accepts(string series) => isPower || AcceptsTotal || series != SeriesId.Total.Name;

    private string ImpliedSeries() => source.ImpliedSeries(rows.Table.Sheet, isPower) is { } series && Accepts(series)
        ? series
        : throw rows.Table.Error(
            rows.Layout.Header.Line,
            "nothing says which farm this is. Add a column 'farm', put the farm's id in the file's name, or add to region.json: "
            + $"\"sources\": [{{\"files\": \"{rows.Table.File.Path}\", \"farm\": \"{source.Farms[0].Id}\"}}]");
}
