using System.Globalization;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Definitions;

internal static class FarmsReader
{
    public static IReadOnlyList<Farm> Read(string path, Stream content)
    {
        using var reader = new StreamReader(content, leaveOpen: true);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).Where(pair => pair.Second != "").ToDictionary());

        double Number(Dictionary<string, string> row, string name) =>
            double.TryParse(row.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var value) ? value : throw new DataException($"{path}: bad {name}.");

        return [.. rows.GroupBy(row => row.GetValueOrDefault("farm", "")).Select(farm => new Farm(
            farm.Key, farm.Select(row => new CapacityStep(row.TryGetValue("from", out var from) ? Hour.Parse(from) : null, Number(row, "capacity_mw"))))
        {
            Name = farm.First().GetValueOrDefault("name"),
            Subregion = farm.First().GetValueOrDefault("subregion"),
            Online = farm.First().GetValueOrDefault("online") != "false",
            Position = farm.First().ContainsKey("latitude") ? new Position(Number(farm.First(), "latitude"), Number(farm.First(), "longitude")) : null,
        })];
    }
}
