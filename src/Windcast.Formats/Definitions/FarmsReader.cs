using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Definitions;

/// <summary>Reads farms.csv, in any format of table. More rows for a farm, with dates, are changes of its capacity.</summary>
internal static class FarmsReader
{
    /// <param name="content">It stays open.</param>
    /// <returns>At least one, in the file's order.</returns>
    /// <exception cref="DataException">With the line and the cause.</exception>
    public static IReadOnlyList<Farm> Read(string path, Stream content)
    {
        DataException? unknown = null;

        foreach (var file in Unpacker.Files(path, DefinitionFile.Copy(path, content)))
        {
            TextDecoder.RequireKnownEncoding(file);

            foreach (var table in Table.In(file))
            {
                var head = TableHead.Candidates(table);

                if (head.Select(FarmRows.LayoutUnder).FirstOrDefault(layout => layout is not null) is { } layout)
                {
                    return Read(table, layout);
                }

                var header = TableHead.Likeliest(head).Header;
                unknown ??= table.Error(
                    header.Line, $"the header needs the columns farm and capacity_mw, but has {CellText.List(header.Cells)}.");
            }
        }

        throw unknown!;
    }

    private static List<Farm> Read(Table table, Layout layout)
    {
        var subregions = new Dictionary<string, string>(Farm.IdComparer);
        var farms = new List<Farm>();

        foreach (var rows in FarmRows.Read(table, layout).GroupBy(row => row.Id, Farm.IdComparer))
        {
            var farm = Join(table, [.. rows]);

            // As with ids, the first spelling is the one that is shown.
            farms.Add(
                farm.Subregion is { } name && !subregions.TryAdd(name, name)
                    ? farm with { Subregion = subregions[name] }
                    : farm);
        }

        return farms.Count is > 0 and <= Limits.Farms
            ? farms
            : throw table.Error(
                layout.Header.Line, $"it must list 1 to {Limits.Farms:N0} farms below its header, not {farms.Count:N0}.");
    }

    private static Farm Join(Table table, List<FarmRow> rows)
    {
        var id = CellText.Quote(rows[0].Id);

        if (rows.GroupBy(row => row.Capacity.From).FirstOrDefault(same => same.Count() > 1)?.ToList()
            is [var first, var second, ..])
        {
            throw table.Error(
                second.Line,
                $"{id} is already on {table.Place(first.Line)}. A change of capacity needs its own date, under 'from'.");
        }

        if (!rows.Exists(row => row.Capacity.Mw > 0))
        {
            throw table.Error(rows[0].Line, $"{id} needs a capacity above 0 MW.");
        }

        T? Agreed<T>(string what, Func<FarmRow, T?> read)
        {
            var given = rows.FindAll(row => read(row) is not null);

            return given.Find(row => !Equals(read(row), read(given[0]))) is { } other
                ? throw table.Error(
                    other.Line, $"{id} has another {what} on {table.Place(given[0].Line)}. Only its capacity can change.")
                : given.Select(read).FirstOrDefault();
        }

        return new Farm(rows[0].Id, rows.Select(row => row.Capacity))
        {
            Name = rows.Select(row => row.Name).FirstOrDefault(name => name is not null),
            Position = Agreed("position", row => row.Position),
            Subregion = Agreed("subregion", row => row.Subregion),
            Online = Agreed("value for online", row => row.Online) ?? true,
        };
    }
}
