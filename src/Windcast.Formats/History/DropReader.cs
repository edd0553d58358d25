using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Folders;

namespace Windcast.Formats.History;

/// <summary>What one file held.</summary>
internal sealed record DropContent(Segment Segment, int Rows, IReadOnlyList<string> Warnings);

/// <summary>Reads a file of power or weather. The blob trigger and every command come through here.</summary>
internal static class DropReader
{
    /// <param name="content">Seekable. It stays open.</param>
    /// <exception cref="DataException">The file is refused as a whole.</exception>
    public static DropContent Read(Upload upload, Stream content, RegionDefinition definition)
    {
        using var reader = new StreamReader(content, leaveOpen: true);
        var header = (reader.ReadLine() ?? "").Split(',');
        var isNwp = RegionPaths.KindOf(upload.Path) == FileKind.Nwp;
        var (farm, time, lead) = (Array.IndexOf(header, "farm"), Array.IndexOf(header, isNwp ? "run_time" : "time"), Array.IndexOf(header, "lead_hours"));
        var samples = new Dictionary<(string, int), List<Sample>>();
        var rows = 0;

        while (reader.ReadLine() is { } line)
        {
            rows++;
            var cells = line.Split(',');

            try
            {
                var minute = (int)(DateTimeOffset.Parse(cells[time], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUnixTimeSeconds() / 60);

                for (var column = 0; column < header.Length; column++)
                {
                    if (column != farm && column != time && column != lead && header[column] != "flags" && cells[column] != "")
                    {
                        var key = (farm < 0 ? header[column] : cells[farm], column);
                        samples.TryAdd(key, []);
                        var span = isNwp ? int.Parse(cells[lead], CultureInfo.InvariantCulture) : 0;
                        samples[key].Add(new Sample(minute, span, double.Parse(cells[column], CultureInfo.InvariantCulture)));
                    }
                }
            }
            catch (Exception exception) when (exception is FormatException or IndexOutOfRangeException)
            {
                throw new DataException($"{upload.Path}, line {rows + 1}: {exception.Message}");
            }
        }

        Channel ChannelOf(string series, string name) => isNwp
            ? new(series, Enum.Parse<Quantity>(string.Concat(name.Where(char.IsLetter)), true), int.Parse(string.Concat(name.Where(char.IsDigit)), CultureInfo.InvariantCulture))
            : new(series, name == "wind_speed" ? Quantity.MeasuredSpeed : Quantity.PowerMw, 0, definition.Settings.Stamps);

        var tracks = samples.Select(pair => new Track(ChannelOf(pair.Key.Item1, header[pair.Key.Item2]), upload, pair.Value.OrderBy(sample => sample.Key).ToArray()));
        return new DropContent(new Segment(tracks), rows, []);
    }

    /// <summary>A hash of those parts of the definition that can change how a file is read, and of no others.</summary>
    public static string KeyOf(RegionDefinition definition)
    {
        var settings = definition.Settings;
        var farms = definition.Farms.OrderBy(farm => farm.Id, StringComparer.Ordinal).Select(farm => new { farm.Id, farm.Position, farm.PeakCapacityMw });
        var parts = new { settings.TimeZone, settings.Stamps, settings.Sources, definition.UnmeteredMw, farms };

        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts, JsonFormat.Stored)), 0, 6);
    }
}
