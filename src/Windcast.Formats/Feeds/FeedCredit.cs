using Windcast.Core.Regions;

namespace Windcast.Formats.Feeds;

/// <summary>What a source asks to have shown beside its data.</summary>
internal sealed record FeedCredit(string Text, string Link)
{
    public static FeedCredit FromFeed(FeedSettings feed, DateTimeOffset now) => feed.Source switch
    {
        FeedSource.OpenMeteo when feed.Name.StartsWith("ukmo", StringComparison.Ordinal) =>
            new("Weather data by Open-Meteo.com and the Met Office (CC BY-SA 4.0)", "https://open-meteo.com/"),
        FeedSource.OpenMeteo => new("Weather data by Open-Meteo.com (CC BY 4.0)", "https://open-meteo.com/"),
        FeedSource.Ecmwf => new(
            "Based on data and products of the European Centre for Medium-Range Weather Forecasts (CC BY 4.0)",
            "https://www.ecmwf.int/"),
        FeedSource.Gfs => new("Weather data from NOAA's Global Forecast System", "https://www.noaa.gov/"),
        FeedSource.Entsoe => new("Source: ENTSO-E Transparency Platform", "https://transparency.entsoe.eu/"),
        _ => new(
            $"Contains BMRS data © Elexon Limited copyright and database right {now.Year}", "https://bmrs.elexon.co.uk/"),
    };

    /// <summary>Each once, in the order of the feeds.</summary>
    public static IEnumerable<FeedCredit> FromSettings(RegionSettings settings, DateTimeOffset now) =>
        (settings.Feeds ?? []).Select(feed => FromFeed(feed, now)).Distinct();

    public override string ToString() => $"{Text}: {Link}";
}
