using System.Text.Json;
using Windcast.Core.Regions;
using Windcast.Formats.Inputs;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Reads Open-Meteo's JSON: an object for one site, or an array for several.</summary>
internal static class OpenMeteoJson
{
    public static bool IsJson(InputFile file)
    {
        using var text = file.StartsWith("PAR1"u8) || Unpacker.IsZip(file) ? null : TextDecoder.Open(file);
        var start = new char[64];

        return text is not null
            && CellText.Trim(start.AsSpan(0, text.ReadBlock(start))) is var trimmed
            && (trimmed is ['{', ..] || (trimmed is ['[', .. var rest] && rest.TrimStart() is ['{' or ']', ..]));
    }

    public static IReadOnlyList<ReplyLocation> Read(InputFile file)
    {
        using var json = JsonFile.Parse(file, Limits.WholeBytes);
        var root = json.Root;

        return root.ValueKind == JsonValueKind.Array
            ? [.. root.EnumerateArray().Select(site => ReadSite(json, site))]
            : [ReadSite(json, root)];
    }

    private static ReplyLocation ReadSite(JsonFile json, JsonElement site)
    {
        if (Member(site, "reason", JsonValueKind.String) is { } reason)
        {
            throw json.Error(site, $"Open-Meteo answered with an error: {CellText.Quote(json.Text(reason))}.");
        }

        double Number(string name) =>
            Member(site, name, JsonValueKind.Number) is { } member && member.TryGetDouble(out var value)
            ? value
            : throw json.Error(site, $"JSON is read only as Open-Meteo writes it, and this has no number '{name}'.");

        var position = new Position(Number("latitude"), Number("longitude"));
        var block = Member(site, "hourly", JsonValueKind.Object) is null ? "minutely_15" : "hourly";
        var units = Member(site, $"{block}_units", JsonValueKind.Object) ?? default;
        var variables = Member(site, block, JsonValueKind.Object) ?? throw json.Error(site, ReplyLocation.NoWind);
        string[] names = ["time", .. variables.EnumerateObject().Select(json.Name).Where(ReplyLocation.IsWind)];

        if (names.Length is 1 or > Limits.Columns)
        {
            throw json.Error(variables, ReplyLocation.NoWind);
        }

        var columns = Array.ConvertAll(names, name => Cells(json, variables, name));
        var header = Array.ConvertAll(
            names, name => Member(units, name, JsonValueKind.String) is { } unit ? $"{name} ({json.Text(unit)})" : name);

        if (Array.FindIndex(columns, column => column.Length != columns[0].Length) is >= 0 and var uneven)
        {
            throw json.Error(
                variables,
                $"{CellText.Quote(names[uneven])} has {columns[uneven].Length} values for {columns[0].Length} times.");
        }

        var rows = columns[0].Select((_, index) => new TextRow(index + 1, Array.ConvertAll(columns, column => column[index])));
        return new ReplyLocation(position, (int)Number("utc_offset_seconds"), header, [.. rows]);
    }

    private static string[] Cells(JsonFile json, JsonElement variables, string name) =>
        Member(variables, name, JsonValueKind.Array) is { } values
        ? [.. values.EnumerateArray().Select(json.Text)]
        : throw json.Error(variables, $"{CellText.Quote(name)} is not a list.");

    private static JsonElement? Member(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) && member.ValueKind == kind
            ? member
            : null;
}
