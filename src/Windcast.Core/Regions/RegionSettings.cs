using System.Text.Json.Serialization;
using Windcast.Core.Weather;

namespace Windcast.Core.Regions;

/// <summary>Which end of its interval a measurement's time marks.</summary>
internal enum Stamps
{
    End,
    Start,
}

/// <summary>Whose weather runs a model sees. It sees the power of the references alone either way.</summary>
internal enum WeatherScope
{
    References,
    All,
}

/// <summary>How to read the files that match the glob <paramref name="Files"/>.</summary>
internal sealed record SourceSettings(string Files)
{
    public string? Farm { get; init; }

    public string? TimeZone { get; init; }

    public Stamps? Stamps { get; init; }

    /// <summary>From a header, or a 1-based position, to what the column holds.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }
}

/// <summary>What region.json says of one weather provider.</summary>
internal sealed record ProviderSettings
{
    /// <summary>A glob. The runs in matching files are this provider's, unless they name their own.</summary>
    public string? Files { get; init; }

    /// <summary>Null for the region's <see cref="RegionSettings.NwpDelayHours"/>.</summary>
    public int? DelayHours { get; init; }
}

/// <summary>The content of region.json.</summary>
internal sealed record RegionSettings
{
    public string? Name { get; init; }

    /// <summary>Whatever exceeds the farms' latest sum is unmetered capacity.</summary>
    public double? CapacityMw { get; init; }

    /// <summary>The IANA zone of times that carry no offset.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>
    /// When bids for the next day close, as HH:mm in <see cref="TimeZone"/>; null if the region has no such time.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? GateClosure { get; init; }

    public Stamps Stamps { get; init; } = Stamps.End;

    public int NwpDelayHours { get; init; } = 5;

    public int OnlineDelayHours { get; init; }

    public int TotalDelayHours { get; init; } = 24;

    public string? Model { get; init; }

    public IReadOnlyList<string>? Reference { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public WeatherScope Weather { get; init; }

    /// <summary>How far ahead the region is forecast; null for the default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? HorizonHours { get; init; }

    /// <summary>Whether the ensemble may blend rivals' forecasts in; null for the default, which is that it may.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? BlendRivals { get; init; }

    /// <summary>By name, in the order of the file. A provider that its runs name needs no entry.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ProviderSettings>? Providers { get; init; }

    /// <summary>Null where there are none, and so nothing is fetched.</summary>
    [JsonIgnore]
    public IReadOnlyList<FeedSettings>? Feeds { get; init; }

    /// <summary>Null for the defaults.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RampSettings? Ramps { get; init; }

    public IReadOnlyList<SourceSettings> Sources { get; init; } = [];

    /// <summary>The hours from the time of a provider's run to its arrival.</summary>
    public int GetDelayHours(string provider) =>
        Providers?.FirstOrDefault(entry => WeatherProvider.NameComparer.Equals(entry.Key, provider)).Value?.DelayHours
        ?? NwpDelayHours;
}
