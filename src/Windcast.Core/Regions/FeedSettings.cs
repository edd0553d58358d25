using Windcast.Core.Time;

namespace Windcast.Core.Regions;

internal enum FeedSource
{
    OpenMeteo,
    Ecmwf,
    Gfs,
    Entsoe,
    Elexon,
}

/// <summary>One entry of <c>feeds</c> in region.json. It never holds an address or a secret.</summary>
internal sealed record FeedSettings(FeedSource Source)
{
    /// <summary>Unique within the region, and safe in a path. A weather feed's runs have it as their provider.</summary>
    public string Name { get; init; } = "";

    /// <summary>Open-Meteo's name for the weather model.</summary>
    public string? Model { get; init; }

    /// <summary>ENTSO-E's EIC code of the area.</summary>
    public string? Area { get; init; }

    /// <summary>From the time of a run, or the end of an hour of the total, until it can be fetched.</summary>
    public int DelayHours { get; init; }

    /// <summary>The hours of the day, in UTC, of the weather runs to fetch.</summary>
    public IReadOnlyList<int> Runs { get; init; } = [0, 12];

    /// <summary>The most places for which Open-Meteo is asked. Beyond that, farms further apart share one.</summary>
    public int Sites { get; init; } = 100;

    /// <summary>Where history starts; null for the default.</summary>
    public Hour? From { get; init; }

    /// <summary>Elexon's balancing mechanism units, by farm id.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Units { get; init; }

    /// <summary>Whether the public total is the region's total.</summary>
    public bool Total { get; init; }

    public bool IsWeather => Source is FeedSource.OpenMeteo or FeedSource.Ecmwf or FeedSource.Gfs;
}
