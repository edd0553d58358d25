using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Fetching;

/// <summary>One entry of a region's <c>feeds</c>: what there is to fetch, and how each piece becomes an ordinary file.</summary>
internal interface IFeed
{
    FeedSettings Settings { get; }

    FeedService Service { get; }

    /// <summary>The start of the service's archive.</summary>
    Hour Earliest { get; }

    /// <summary>Everything besides time that decides what a file holds. When it changes, files are fetched again.</summary>
    string Signature { get; }

    /// <summary>What the user should know about how the feed serves this region.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The pieces that hold the data of <paramref name="period"/>, in any order, whether or not they are out yet.
    /// </summary>
    /// <exception cref="FeedException">The region lacks something that the feed needs.</exception>
    IEnumerable<FeedItem> Plan(Period period, DateTimeOffset now);

    /// <exception cref="FeedException">The piece could not be fetched.</exception>
    /// <exception cref="QuotaException">The service may not be asked for some time.</exception>
    Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation);
}

/// <param name="Definition">As it is now. A feed may have set its capacity since the plan was made.</param>
internal sealed record FetchContext(FeedClient Client, RegionDefinition Definition, TimeProvider Clock);
