using System.Security.Cryptography;
using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Availability;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.OpenMeteo;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>What one file held.</summary>
/// <param name="Rows">Of data; for GRIB and NetCDF, its fields of wind.</param>
/// <param name="Warnings">Each gives its place within the file, but not the file's path.</param>
internal sealed record DropContent(Segment Segment, int Rows, IReadOnlyList<string> Warnings)
{
    /// <summary>Null unless the file lies under availability/.</summary>
    public NoticeUpload? Notices { get; init; }

    /// <summary>The name of the known publisher's layout that it was read as; null if it needed none.</summary>
    public string? Publisher { get; init; }

    /// <summary>One of the warnings, if it suggests that the file's times or numbers were misread.</summary>
    public string? Doubt { get; init; }
}

/// <summary>Reads a file of power, weather or notices. The blob trigger and every command come through here.</summary>
internal static class DropReader
{
    /// <param name="content">Seekable. It stays open.</param>
    /// <exception cref="DataException">The file is refused as a whole.</exception>
    /// <exception cref="IOException">The stream failed, which says nothing about the file.</exception>
    public static DropContent Read(Upload upload, Stream content, RegionDefinition definition)
    {
        var kind = RegionPaths.GetKind(upload.Path);
        var drop = new Drop(upload);

        if (kind == FileKind.Availability)
        {
            var (notices, rows, warnings) = NoticeReader.Read(upload.Path, content, definition);
            return new DropContent(Segment.Empty, rows, warnings) { Notices = new NoticeUpload(upload, notices) };
        }

        if (kind == FileKind.BadData)
        {
            var (marks, rows, warnings) = BadDataReader.Read(upload, content, definition);
            return new DropContent(marks, rows, warnings);
        }

        if (kind is not (FileKind.Power or FileKind.Nwp or FileKind.Rival))
        {
            throw new DataException(
                $"{upload.Path}: measurements belong under power/, weather runs under nwp/, notices under availability/, "
                + "and other people's forecasts under rivals/NAME/.");
        }

        foreach (var file in Unpacker.Files(upload.Path, content))
        {
            drop.Warnings.Entry = file.Entry;
            ReadFile(file, kind, new Source(file, definition), drop);
        }

        return drop.ToContent();
    }

    /// <summary>A hash of those parts of the definition that can change how a file is read, and of no others.</summary>
    public static string GetKey(RegionDefinition definition)
    {
        var settings = definition.Settings;
        var farms = definition.Farms
            .OrderBy(farm => farm.Id, StringComparer.Ordinal)
            .Select(farm => new { farm.Id, farm.Position, farm.PeakCapacityMw });
        var parts = new
        {
            settings.TimeZone,
            settings.Stamps,
            settings.Sources,
            Unmetered = Math.Round(definition.UnmeteredMw, 6),
            farms,
        };

        var providers = settings.Providers?
            .Where(entry => entry.Value.Files is not null)
            .Select(entry => new { entry.Key, entry.Value.Files })
            .ToList();

        // A region that assigns no files to providers keeps the key under which its history is stored.
        object hashed = providers is { Count: > 0 } ? new { parts, providers } : parts;
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(hashed, JsonFormat.Stored)), 0, 6);
    }

    private static void ReadFile(InputFile file, FileKind kind, Source source, Drop drop)
    {
        if (WindFieldDrop.FindFormat(file) is { } format)
        {
            var weather = kind == FileKind.Nwp ? file : throw file.Error($"{format} files belong under nwp/.");
            WindFieldDrop.Read(weather, source, drop);
        }
        else if (kind == FileKind.Nwp && OpenMeteoJson.IsJson(file))
        {
            ReadSites(new OpenMeteoTable(file, OpenMeteoJson.Read(file), source, drop.Warnings, "value"), source, drop);
        }
        else
        {
            ReadTables(Table.In(file), kind, source, drop);
        }
    }

    /// <summary>A workbook's sheets of notes are passed over, as long as one sheet holds data.</summary>
    private static void ReadTables(IReadOnlyList<Table> tables, FileKind kind, Source source, Drop drop)
    {
        var unknown = new List<(Table Table, LayoutFinder Finder)>();

        foreach (var table in tables)
        {
            var head = TableHead.Candidates(table);
            var finder = new LayoutFinder(table, head, source, kind);

            if (kind == FileKind.Nwp && OpenMeteoCsv.IsOpenMeteo(head.Select(candidate => candidate.Header)))
            {
                ReadSites(new OpenMeteoTable(table.File, OpenMeteoCsv.Read(table), source, drop.Warnings, "line"), source, drop);
            }
            else if (finder.Find() is { } layout)
            {
                ReadRows(finder.Table, layout, kind, source, drop);
            }
            else
            {
                unknown.Add((table, finder));
                drop.Warnings.Add(
                    "sheet", () => $"the sheet {CellText.Quote(table.Sheet)} has no known layout, and is left out.");
            }
        }

        if (unknown.Count == tables.Count)
        {
            throw unknown[0].Finder.Unknown();
        }
    }

    private static void ReadSites(OpenMeteoTable table, Source source, Drop drop) =>
        ReadRows(table, table.Layout(), FileKind.Nwp, source, drop);

    private static void ReadRows(Table table, Layout layout, FileKind kind, Source source, Drop drop)
    {
        using var rows = new DataRows(table, layout, drop.Warnings) { IsId = id => source.Find(id) is not null };

        if (kind != FileKind.Nwp)
        {
            PowerTable.Read(rows, source, drop);
        }
        else
        {
            NwpTable.Read(rows, source, drop);
        }

        drop.Rows += rows.Count;
        drop.Publisher ??= layout.Publisher?.Name;
    }
}
