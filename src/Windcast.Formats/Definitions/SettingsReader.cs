using System.Globalization;
using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Weather;
using Windcast.Formats.Cells;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Definitions;

/// <summary>Reads region.json. Keys match in any case, and null is the same as leaving a key out.</summary>
internal sealed partial class SettingsReader
{
    /// <summary>In hours: a year. Settlement data can be months late.</summary>
    private const int MaxDelayHours = 366 * 24;

    private const int MaxTextLength = 300;

    private static readonly string[] Keys =
    [
        "name", "capacityMw", "timeZone", "gateClosure", "stamps", "nwpDelayHours", "onlineDelayHours", "totalDelayHours",
        "model", "reference", "weather", "horizonHours", "blendRivals", "providers", "feeds", "ramps", "sources",
    ];

    private static readonly string[] SourceKeys = ["files", "farm", "timeZone", "stamps", "columns"];

    private static readonly string[] ProviderKeys = ["files", "delayHours"];

    private readonly JsonFile json;

    private SettingsReader(JsonFile json) => this.json = json;

    /// <param name="content">It stays open.</param>
    /// <exception cref="DataException">With the line and the cause.</exception>
    public static RegionSettings Read(string path, Stream content)
    {
        var file = new InputFile(path, DefinitionFile.Copy(path, content));
        TextDecoder.RequireKnownEncoding(file);

        using var json = JsonFile.Parse(file, Limits.DefinitionBytes);
        return new SettingsReader(json).Settings();
    }

    private RegionSettings Settings()
    {
        var members = Members(json.Root, "the file", Keys);
        return WithFeedDelays(members.Aggregate(new RegionSettings(), With), members);
    }

    private RegionSettings With(RegionSettings settings, Member member) => member.Key switch
    {
        "name" => settings with { Name = Text(member) is { Length: > 0 } name ? name : null },
        "capacityMw" => settings with { CapacityMw = Capacity(member) },
        "timeZone" => settings with { TimeZone = Zone(member) },
        "gateClosure" => settings with { GateClosure = TimeOfDay(member) },
        "stamps" => settings with { Stamps = ReadStamps(member) },
        "nwpDelayHours" => settings with { NwpDelayHours = Delay(member) },
        "onlineDelayHours" => settings with { OnlineDelayHours = Delay(member) },
        "totalDelayHours" => settings with { TotalDelayHours = Delay(member) },
        "ramps" => settings with { Ramps = Ramps(member) },
        "model" => settings with { Model = Model(member) },
        "reference" => settings with { Reference = Reference(member) },
        "weather" => settings with { Weather = Weather(member) },
        "horizonHours" => settings with { HorizonHours = Horizon(member) },
        "blendRivals" => settings with { BlendRivals = Flag(member) },
        "providers" => settings with { Providers = Providers(member.Value) },
        "feeds" => settings with { Feeds = Feeds(member.Value) },
        _ => settings with { Sources = [.. Items(member.Value).Select(Source)] },
    };

    private string Model(Member member)
    {
        try
        {
            return ModelCatalog.Named(Word(member)).Name;
        }
        catch (UsageException exception)
        {
            throw json.Error(member.Value, exception.Message);
        }
    }

    private SourceSettings Source(JsonElement entry)
    {
        var members = Members(entry, "a sources entry", SourceKeys);
        var source = members.Aggregate(new SourceSettings(""), (source, member) => member.Key switch
        {
            "files" => source with { Files = Glob(member) },
            "farm" => source with { Farm = Word(member) },
            "timeZone" => source with { TimeZone = Zone(member) },
            "stamps" => source with { Stamps = ReadStamps(member) },
            _ => source with { Columns = Columns(member.Value) },
        });

        return source.Files != "" ? source : throw json.Error(entry, "a sources entry needs 'files', such as \"power/*.csv\".");
    }

    private Dictionary<string, ProviderSettings>? Providers(JsonElement entries)
    {
        var providers = new Dictionary<string, ProviderSettings>(WeatherProvider.NameComparer);

        foreach (var property in Properties(entries, "'providers'"))
        {
            var name = json.Name(property).Trim();
            var provider = Members(property.Value, $"the provider {CellText.Quote(name)}", ProviderKeys).Aggregate(
                new ProviderSettings(),
                (provider, member) => member.Key == "files"
                    ? provider with { Files = Glob(member) }
                    : provider with { DelayHours = Delay(member) });

            if (name.Length is 0 or > Limits.NameLength || name.Contains(','))
            {
                throw json.Error(
                    property.Value, $"a provider's name must have 1 to {Limits.NameLength} characters, and no comma.");
            }

            if (!providers.TryAdd(name, provider))
            {
                throw json.Error(property.Value, $"the provider {CellText.Quote(name)} is set twice.");
            }
        }

        return providers.Count > 0 ? providers : null;
    }

    private Dictionary<string, string> Columns(JsonElement columns)
    {
        var byHeader = new Dictionary<string, string>();

        foreach (var property in Properties(columns, "'columns'"))
        {
            var member = new Member(json.Name(property), property.Value);

            if (Column.Parse(Text(member)) is null)
            {
                throw Fault(member, $"must be one of {Column.Choices}");
            }

            if (member.Key.Trim() is "" or "0" || !byHeader.TryAdd(member.Key, Text(member)))
            {
                throw json.Error(
                    member.Value,
                    $"{CellText.Quote(member.Key)} is mapped twice, or is not a header or a position. Positions start at 1.");
            }
        }

        return byHeader;
    }

    private List<Member> Members(JsonElement parent, string subject, string[] keys)
    {
        var members = new List<Member>();

        foreach (var property in Properties(parent, subject).Where(property => json.Name(property) != "$schema"))
        {
            var name = json.Name(property);
            var key = Array.Find(keys, key => Heading.ToKey(key) == Heading.ToKey(name))
                ?? throw json.Error(
                    property.Value,
                    $"{CellText.Quote(name)} is not a setting. In {subject} they are {string.Join(", ", keys)}.");

            if (members.Exists(member => member.Key == key))
            {
                throw json.Error(property.Value, $"'{key}' is set twice.");
            }

            members.Add(new Member(key, property.Value));
        }

        return members.FindAll(member => member.Value.ValueKind != JsonValueKind.Null);
    }

    private JsonElement.ObjectEnumerator Properties(JsonElement parent, string subject) =>
        parent.ValueKind == JsonValueKind.Object
            ? parent.EnumerateObject()
            : throw json.Error(parent, $"{subject} must be an object, in braces.");

    /// <summary>A single item needs no brackets.</summary>
    private static List<JsonElement> Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : [list];

    private List<string> Reference(Member member)
    {
        var ids = member.Value.ValueKind == JsonValueKind.String
            ? [.. json.Text(member.Value).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)]
            : Items(member.Value).ConvertAll(item => Word(member with { Value = item }));

        return ids.Count > 0 ? ids : throw Fault(member, "must name at least one farm, or be left out for all");
    }

    private string Text(Member member) =>
        member.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number
            && json.Text(member.Value) is { Length: <= MaxTextLength } text
            ? CellText.Trim(text).ToString()
            : throw Fault(member, $"must be text, of up to {MaxTextLength} characters");

    private string Word(Member member) => Text(member) is { Length: > 0 } text ? text : throw Fault(member, "must not be empty");

    private string Glob(Member member) =>
        Word(member) is var glob && !glob.Contains("..")
            ? glob
            : throw Fault(member, "must stay within the region, like \"power/*.csv\"");

    private string Zone(Member member) =>
        Text(member) is var name && ZoneNames.Find(name) is not null
            ? name
            : throw Fault(member, "must be an IANA zone, such as Europe/Berlin or UTC");

    private string TimeOfDay(Member member) =>
        member.Value.ValueKind == JsonValueKind.String
        && TimeOnly.TryParseExact(Text(member), "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time.ToString("HH:mm", CultureInfo.InvariantCulture)
            : throw Fault(member, "must be a time of day in the region's zone, such as \"12:00\"");

    private Stamps ReadStamps(Member member) => Text(member).ToLowerInvariant() switch
    {
        "start" => Stamps.Start,
        "end" => Stamps.End,
        _ => throw Fault(member, "must be \"start\" or \"end\""),
    };

    private WeatherScope Weather(Member member) => Text(member).ToLowerInvariant() switch
    {
        "all" => WeatherScope.All,
        "references" => WeatherScope.References,
        _ => throw Fault(member, "must be \"all\" or \"references\""),
    };

    private double Capacity(Member member) =>
        Number(member) is > 0 and < 1e7 and var mw ? mw : throw Fault(member, "must be a number of MW above 0");

    private int Delay(Member member) => Number(member) is >= 0 and <= MaxDelayHours and var hours && double.IsInteger(hours)
        ? (int)hours
        : throw Fault(member, $"must be a whole number of hours from 0 to {MaxDelayHours}");

    private int Horizon(Member member) =>
        Number(member) is >= 1 and <= Forecast.MaxHorizon and var hours && double.IsInteger(hours)
            ? (int)hours
            : throw Fault(member, $"must be a whole number of hours from 1 to {Forecast.MaxHorizon}");

    private bool Flag(Member member) =>
        bool.TryParse(json.Text(member.Value), out var flag) ? flag : throw Fault(member, "must be true or false");

    private double Number(Member member) =>
        json.Text(member.Value) is var text && !text.Contains(',') && NumberText.TryParse(text, DecimalMark.Point, out var value)
            ? value
            : double.NaN;

    private DataException Fault(Member member, string rule) =>
        json.Error(member.Value, $"{CellText.Quote(member.Key)} {rule}, not {CellText.Quote(json.Text(member.Value))}.");

    private readonly record struct Member(string Key, JsonElement Value);
}
