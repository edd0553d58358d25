using System.Text.Json;
using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Core.Wording;
using Windcast.Formats.Feeds;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Definitions;

/// <summary>Reads <c>feeds</c>, and gives the region the delays that follow from them.</summary>
internal sealed partial class SettingsReader
{
    private const int MaxFeeds = 12;

    /// <summary>Elexon publishes a unit's metered output five to seven days late.</summary>
    private const int ElexonUnitDelayHours = 7 * Hour.PerDay;

    private static readonly string[] WeatherFeedKeys = ["source", "runs", "delayHours", "from"];

    private static readonly Dictionary<FeedSource, string[]> FeedKeys = new()
    {
        [FeedSource.OpenMeteo] = [.. WeatherFeedKeys, "model", "sites"],
        [FeedSource.Ecmwf] = WeatherFeedKeys,
        [FeedSource.Gfs] = WeatherFeedKeys,
        [FeedSource.Entsoe] = ["source", "area", "from"],
        [FeedSource.Elexon] = ["source", "units", "total", "from"],
    };

    /// <summary>A delay that region.json sets itself stands.</summary>
    private static RegionSettings WithFeedDelays(RegionSettings settings, List<Member> members)
    {
        bool IsSet(string key) => members.Exists(member => member.Key == key);

        var providers = (settings.Providers ?? new Dictionary<string, ProviderSettings>())
            .ToDictionary(WeatherProvider.NameComparer);

        foreach (var feed in settings.Feeds ?? [])
        {
            if (feed.IsWeather)
            {
                var entry = providers.GetValueOrDefault(feed.Name, new ProviderSettings());
                providers[feed.Name] = entry with { DelayHours = entry.DelayHours ?? feed.DelayHours };
                settings = settings with { Providers = providers };
            }

            if (feed.Total && !IsSet("totalDelayHours"))
            {
                settings = settings with { TotalDelayHours = feed.DelayHours };
            }

            if (feed.Units is not null && !IsSet("onlineDelayHours"))
            {
                settings = settings with { OnlineDelayHours = ElexonUnitDelayHours };
            }

            if (feed is { Units: not null, Total: false } && !IsSet("totalDelayHours") && !settings.Feeds!.Any(one => one.Total))
            {
                settings = settings with { TotalDelayHours = ElexonUnitDelayHours };
            }
        }

        return settings;
    }

    [GeneratedRegex(@"^[a-z0-9_]{1,40}\z")]
    private static partial Regex ModelName();

    [GeneratedRegex(@"^[A-Z0-9_-]{1,30}\z")]
    private static partial Regex UnitName();

    private List<FeedSettings>? Feeds(JsonElement entries)
    {
        var feeds = new List<FeedSettings>();

        foreach (var entry in Items(entries))
        {
            var feed = Feed(entry);

            if (feed.Total && feeds.Exists(other => other.Total))
            {
                throw json.Error(entry, "two feeds give the region's total. Make a region for each area.");
            }

            if (feeds.Exists(other => other.Name == feed.Name))
            {
                throw json.Error(entry, $"the feed {CellText.Quote(feed.Name)} is listed twice.");
            }

            feeds.Add(feeds.Count < MaxFeeds ? feed : throw json.Error(entry, $"a region can have up to {MaxFeeds} feeds."));
        }

        return feeds.Count > 0 ? feeds : null;
    }

    private FeedSettings Feed(JsonElement entry)
    {
        var source = ReadFeedSource(entry);
        var name = Choices.GetName(source);
        var members = Members(entry, $"the feed {name}", FeedKeys[source]);
        var defaults = source switch
        {
            FeedSource.OpenMeteo => WithModel(new FeedSettings(source), OpenMeteoModel.DefaultName),
            FeedSource.Ecmwf => new FeedSettings(source) { Name = name, DelayHours = 8 },
            FeedSource.Gfs => new FeedSettings(source) { Name = name, DelayHours = 6 },
            FeedSource.Entsoe => new FeedSettings(source) { Name = name, DelayHours = 2, Total = true },
            _ => new FeedSettings(source) { Name = name, DelayHours = 1, Total = true },
        };

        // The model comes first, because it brings a delay that the entry may replace.
        return members.OrderBy(member => member.Key != "model").Aggregate(defaults, WithFeedMember) switch
        {
            { Source: FeedSource.Entsoe, Area: null } => throw json.Error(
                entry, $"the feed entsoe needs an 'area': an EIC code, or one of {EntsoeAreas.Names}."),
            { Source: FeedSource.Elexon, Total: false, Units: null } => throw json.Error(
                entry, "the feed elexon has nothing to fetch. Give it 'units', or leave out 'total'."),
            { Model: { } model, DelayHours: 0 } => throw json.Error(
                entry,
                $"the delay of the model {CellText.Quote(model)} is not known. Give the feed 'delayHours', or choose one of "
                + $"{string.Join(", ", OpenMeteoModel.Known.Select(known => known.Name))}."),
            var feed => feed,
        };
    }

    private FeedSource ReadFeedSource(JsonElement entry)
    {
        var named = Properties(entry, "a feed")
            .Where(property => json.Name(property).Equals("source", StringComparison.OrdinalIgnoreCase))
            .Select(property => new Member("source", property.Value))
            .ToList();

        return named is [var member, ..]
            ? Choices.Find<FeedSource>(Text(member)) ?? throw Fault(member, $"must be one of {Choices.Names<FeedSource>()}")
            : throw json.Error(entry, $"a feed needs a 'source', which is one of {Choices.Names<FeedSource>()}.");
    }

    private static FeedSettings WithModel(FeedSettings feed, string model) =>
        feed with { Name = model, Model = model, DelayHours = OpenMeteoModel.FromName(model).DelayHours };

    private FeedSettings WithFeedMember(FeedSettings feed, Member member) => member.Key switch
    {
        "model" => WithModel(feed, WeatherModel(member)),
        "area" => feed with
        {
            Area = EntsoeAreas.FindCode(Text(member))
                ?? throw Fault(member, $"must be an EIC code, or one of {EntsoeAreas.Names}"),
        },
        "delayHours" => feed with { DelayHours = WholeNumber(member, 1, 48) },
        "sites" => feed with { Sites = WholeNumber(member, 1, 1000) },
        "runs" => feed with { Runs = RunHours(member, step: feed.Source == FeedSource.OpenMeteo ? 1 : 6) },
        "from" => feed with
        {
            From = Hour.TryParse(Text(member), out var from) ? from : throw Fault(member, "must be a date, like 2026-03-01"),
        },
        "units" => feed with { Units = UnitsByFarm(member.Value) },
        "total" => feed with { Total = Flag(member) },
        _ => feed,
    };

    private string WeatherModel(Member member) => Text(member).ToLowerInvariant() switch
    {
        var name when name == "best_match" || name.EndsWith("_seamless", StringComparison.Ordinal) =>
            throw Fault(member, $"must be one model, such as {OpenMeteoModel.DefaultName}, because a mix of models has no runs"),
        var name when ModelName().IsMatch(name) => name,
        _ => throw Fault(member, $"must be one of Open-Meteo's models, such as {OpenMeteoModel.DefaultName}"),
    };

    private List<int> RunHours(Member member, int step)
    {
        var hours = Items(member.Value).ConvertAll(item => WholeNumber(member with { Value = item }, 0, Hour.PerDay - 1));

        return hours.Count > 0 && hours.TrueForAll(hour => hour % step == 0)
            ? [.. hours.Distinct().Order()]
            : throw Fault(member, "must list hours at which the model runs, like [0, 6, 12, 18]");
    }

    private Dictionary<string, IReadOnlyList<string>>? UnitsByFarm(JsonElement entries)
    {
        var byFarm = new Dictionary<string, IReadOnlyList<string>>(Farm.IdComparer);
        var seen = new HashSet<string>();

        foreach (var property in Properties(entries, "'units'"))
        {
            var member = new Member(json.Name(property).Trim(), property.Value);
            var units = Items(member.Value).ConvertAll(item => Text(member with { Value = item }).ToUpperInvariant());

            if (units.Count == 0 || !units.TrueForAll(UnitName().IsMatch))
            {
                throw Fault(member, "must list the farm's BM units, like [\"T_HOWAO-1\", \"T_HOWAO-2\"]");
            }

            if (!units.TrueForAll(seen.Add) || !byFarm.TryAdd(member.Key, units))
            {
                throw json.Error(member.Value, $"{CellText.Quote(member.Key)}, or one of its units, is listed twice.");
            }
        }

        return byFarm.Count > 0 ? byFarm : null;
    }

    private int WholeNumber(Member member, int min, int max) =>
        Number(member) is var number && number >= min && number <= max && double.IsInteger(number)
            ? (int)number
            : throw Fault(member, $"must be a whole number from {min} to {max}");
}
