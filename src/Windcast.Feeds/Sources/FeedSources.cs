using Windcast.Core.Regions;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Sources;

internal static class FeedSources
{
    public static IFeed Create(FeedSettings settings, RegionDefinition definition, ServiceAccess access) => settings.Source switch
    {
        FeedSource.OpenMeteo => new OpenMeteoFeed(settings, definition, access),
        FeedSource.Ecmwf => new EcmwfFeed(settings, definition),
        FeedSource.Gfs => new GfsFeed(settings, definition),
        FeedSource.Entsoe => new EntsoeFeed(settings, definition),
        _ => new ElexonFeed(settings, definition),
    };
}
