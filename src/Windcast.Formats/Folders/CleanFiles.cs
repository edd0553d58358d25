using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.Folders;

/// <summary>A region's files in their plainest form: hourly, in UTC, stamped at the end. Streams stay open.</summary>
internal static class CleanFiles
{
    private static readonly JsonSerializerOptions Readable = new(JsonFormat.Shown)
    {
        WriteIndented = true,
        NewLine = "\n",
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>Without <c>stamps</c> and <c>sources</c>, which describe the original files and would misread these.</summary>
    public static void WriteSettings(Stream stream, RegionDefinition definition)
    {
        var settings = definition.Settings with { Name = definition.Name, Stamps = Stamps.End, Sources = null! };
        JsonSerializer.Serialize(stream, settings, Readable);
        stream.WriteByte((byte)'\n');
    }

    public static void WriteFarms(Stream stream, RegionDefinition definition)
    {
        using var csv = new CsvText(stream);
        csv.Row("farm", "capacity_mw", "name", "latitude", "longitude", "subregion", "online", "from");

        foreach (var farm in definition.Farms)
        {
            foreach (var step in farm.Capacities)
            {
                csv.Text(farm.Id).Number(step.Mw).Text(farm.Name);
                csv.Number(farm.Position?.Latitude ?? double.NaN).Number(farm.Position?.Longitude ?? double.NaN);
                csv.Text(farm.Subregion).Text(farm.Online ? "true" : "false").Text(step.From?.ToString()).EndRow();
            }
        }
    }

    /// <summary>
    /// <c>time,farm,power_mw,flags</c>, and <c>wind_speed</c> where it is measured. A missing hour has no row.
    /// </summary>
    /// <param name="series">Farm ids, or <c>total</c>; by default, all.</param>
    public static void WritePower(Stream stream, Region region, Period stamps, IEnumerable<string>? series = null)
    {
        var wanted = series?.ToHashSet(Farm.IdComparer);
        var columns = region.Definition.Farms.Select(farm => farm.Id).Append(SeriesId.Total.Name)
            .Where(id => region.Power.ContainsKey(id) && wanted?.Contains(id) != false)
            .Select(id => (Id: id, Measured: region.Power[id], Flags: FlagsByHour(region.Power[id], stamps)))
            .ToList();
        var hasWind = columns.Exists(column => !column.Measured.WindSpeed.Period.IsEmpty);
        var period = Period.Spanning(
            columns.SelectMany(column => new[] { column.Measured.PowerMw.Period, column.Measured.WindSpeed.Period }));

        using var csv = new CsvText(stream);
        csv.Row(["time", "farm", "power_mw", "flags", .. hasWind ? ["wind_speed"] : Array.Empty<string>()]);

        foreach (var hour in stamps.Intersect(period).Hours())
        {
            var time = hour.ToString();

            foreach (var (id, measured, flags) in columns)
            {
                if (double.IsNaN(measured.PowerMw[hour]) && double.IsNaN(measured.WindSpeed[hour]))
                {
                    continue;
                }

                csv.Text(time).Text(id).Number(measured.PowerMw[hour]).Text(flags.GetValueOrDefault(hour));
                (hasWind ? csv.Number(measured.WindSpeed[hour]) : csv).EndRow();
            }
        }
    }

    /// <summary><c>farm,run_time,lead_hours</c>, then <c>speed</c> and <c>direction</c> at each height.</summary>
    public static void WriteNwp(Stream stream, Region region, Period runTimes)
    {
        var runs = region.Definition.Farms
            .SelectMany(farm => region.RunsOf(farm).Where(run => runTimes.Contains(run.Time)).Select(run => (farm.Id, Run: run)))
            .ToList();
        var heights = runs.SelectMany(pair => pair.Run.Levels).Select(level => level.Height).Distinct().Order()
            .DefaultIfEmpty(WindRun.HubHeight)
            .ToList();

        using var csv = new CsvText(stream);
        csv.Row(
            [
                "farm",
                "run_time",
                "lead_hours",
                .. heights.SelectMany(height => new[] { $"speed{height}", $"direction{height}" }),
            ]);

        foreach (var (id, run) in runs)
        {
            WriteRun(csv, id, run, heights);
        }
    }

    private static void WriteRun(CsvText csv, string farm, WindRun run, List<int> heights)
    {
        var time = run.Time.ToString();
        var levels = heights.ConvertAll(height => Array.Find(run.Levels, level => level.Height == height));

        foreach (var lead in Enumerable.Range(0, run.LastLead + 1))
        {
            if (levels.Exists(level => !float.IsNaN(At(level?.Speed, lead))))
            {
                csv.Text(farm).Text(time).Number(lead);
                levels.ForEach(level => csv.Number(At(level?.Speed, lead)).Number(At(level?.Direction, lead)));
                csv.EndRow();
            }
        }
    }

    private static float At(float[]? values, int lead) => lead < values?.Length ? values[lead] : float.NaN;

    private static Dictionary<Hour, string> FlagsByHour(Measurements measured, Period stamps) => measured.Flags
        .SelectMany(flag => flag.Hours.Intersect(stamps).Hours().Select(hour => (Hour: hour, flag.Rule)))
        .GroupBy(flagged => flagged.Hour, flagged => flagged.Rule)
        .ToDictionary(hour => hour.Key, hour => string.Join(' ', hour.Distinct().Order(StringComparer.Ordinal)));
}
