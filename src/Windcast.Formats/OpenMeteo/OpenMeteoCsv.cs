using Windcast.Core.Regions;
using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>
/// Reads Open-Meteo's CSV or workbook: a table of sites, then one each for the current, 15-minute, hourly and daily
/// variables that were asked for. With several sites, every row starts with a location_id.
/// </summary>
internal static class OpenMeteoCsv
{
    private const string LocationId = "location_id";

    public static bool IsOpenMeteo(IEnumerable<TextRow> head) => head.Take(3).Any(IsSitesHeader);

    public static IReadOnlyList<ReplyLocation> Read(Table table)
    {
        var blocks = Blocks(table);
        var sites = blocks[0];
        var wind = blocks.FindLast(block => block[0].Cells.Any(ReplyLocation.IsWind))
            ?? throw table.File.Error(ReplyLocation.NoWind);
        var first = wind[0][0] == LocationId ? 1 : 0;

        if (wind.Find(row => row.Cells.Length != wind[0].Cells.Length) is { } uneven)
        {
            throw table.Error(
                uneven.Line, $"the row has {uneven.Cells.Length} cells where {wind[0].Cells.Length} are expected.");
        }

        var rows = wind.Skip(1).ToLookup(row => first == 0 ? "" : row[0], row => row with { Cells = row.Cells[first..] });

        double Number(TextRow site, string name) =>
            NumberText.TryParse(site[Array.IndexOf(sites[0].Cells, name)].Replace(',', '.'), DecimalMark.Point, out var value)
                ? value
                : throw table.Error(site.Line, $"the site's {name} is not a number.");

        return
        [
            .. sites.Skip(1).Take(first == 0 ? 1 : Limits.Farms).Select(site => new ReplyLocation(
                new Position(Number(site, "latitude"), Number(site, "longitude")),
                (int)Number(site, "utc_offset_seconds"),
                wind[0].Cells[first..],
                [.. rows[first == 0 ? "" : site[0]]])),
        ];
    }

    private static bool IsSitesHeader(TextRow row) => row.Cells.Contains("utc_offset_seconds") && row.Cells.Contains("latitude");

    /// <summary>Splits the file into its tables, each of which starts with its header.</summary>
    private static List<List<TextRow>> Blocks(Table table)
    {
        if (table.File.Length > Limits.WholeBytes)
        {
            throw table.File.Error($"the file is over {Limits.WholeBytes / Limits.Megabyte} MB.");
        }

        var blocks = new List<List<TextRow>>();
        using var cursor = table.Open();

        while (cursor.MoveNext())
        {
            var row = new TextRow(cursor.Line, cursor.Cells());

            if (blocks.Count == 0 ? IsSitesHeader(row) : row[0] == "time" || (row[0], row[1]) is (LocationId, "time"))
            {
                blocks.Add([row]);
            }
            else if (blocks.Count > 0 && !cursor.IsBlankFrom(0) && !cursor.IsComment)
            {
                blocks[^1].Add(row);
            }
        }

        return blocks.Count > 0 ? blocks : throw table.File.Error(ReplyLocation.NoWind);
    }
}
