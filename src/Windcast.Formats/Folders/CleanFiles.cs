using System.Globalization;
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

    /// <summary>Without <c>stamps</c>, <c>sources</c> and providers' <c>files</c>, which describe the original files.</summary>
    public static void WriteSettings(Stream stream, RegionDefinition definition)
    {
        var delays = definition.Settings.Providers?
            .Where(entry => entry.Value.DelayHours is not null)
            .ToDictionary(entry => entry.Key, entry => entry.Value with { Files = null });
        var settings = definition.Settings with
        {
            Name = definition.Name,
            Stamps = Stamps.End,
            Sources = null!,
            Providers = delays is { Count: > 0 } ? delays : null,
        };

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

    /// <summary><c>issued,time,farm,power_mw</c>.</summary>
    /// <param name="issued">The hours in which the issues came out, each by its start.</param>
    public static void WriteRival(Stream stream, Rival rival, Period issued)
    {
        using var csv = new CsvText(stream);
        csv.Row("issued", "time", "farm", "power_mw");

        foreach (var (id, issues) in rival.Issues)
        {
            foreach (var (time, powerMw) in issues.Where(issue => issued.Contains(Hour.Floor(issue.Issued))))
            {
                var text = time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

                foreach (var hour in powerMw.Period.Hours().Where(hour => double.IsFinite(powerMw[hour])))
                {
                    csv.Text(text).Text(hour.ToString()).Text(id).Number(powerMw[hour]).EndRow();
                }
            }
        }
    }

    /// <summary>
    /// <c>farm,run_time,lead_hours</c>, then <c>speed</c> and <c>direction</c> at each height, and <c>provider</c> if any run
    /// names one.
    /// </summary>
    public static void WriteNwp(Stream stream, Region region, Period runTimes)
    {
        var isNamed = region.Providers.Any(provider => provider.Name != WeatherProvider.DefaultName);
        var runs = (
            from provider in region.Providers
            from farm in region.Definition.Farms
            from run in provider.GetRuns(farm.Id)
            where runTimes.Contains(run.Time)
            select (farm.Id, Run: run, Provider: isNamed ? provider.Name : null)).ToList();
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
                .. isNamed ? ["provider"] : Array.Empty<string>(),
            ]);

        foreach (var (id, run, provider) in runs)
        {
            WriteRun(csv, id, run, heights, provider);
        }
    }

    private static void WriteRun(CsvText csv, string farm, WindRun run, List<int> heights, string? provider)
    {
        var time = run.Time.ToString();
        var levels = heights.ConvertAll(height => Array.Find(run.Levels, level => level.Height == height));

        foreach (var lead in Enumerable.Range(0, run.LastLead + 1))
        {
            if (levels.Exists(level => !float.IsNaN(At(level?.Speed, lead))))
            {
                csv.Text(farm).Text(time).Number(lead);
                levels.ForEach(level => csv.Number(At(level?.Speed, lead)).Number(At(level?.Direction, lead)));
                (provider is null ? csv : csv.Text(provider)).EndRow();
            }
        }
    }

    private static float At(float[]? values, int lead) => lead < values?.Length ? values[lead] : float.NaN;

    private static Dictionary<Hour, string> FlagsByHour(Measurements measured, Period stamps) => measured.Flags
        .SelectMany(flag => flag.Hours.Intersect(stamps).Hours().Select(hour => (Hour: hour, flag.Rule)))
        .GroupBy(flagged => flagged.Hour, flagged => flagged.Rule)
        .ToDictionary(hour => hour.Key, hour => string.Join(' ', hour.Distinct().Order(StringComparer.Ordinal)));
}
