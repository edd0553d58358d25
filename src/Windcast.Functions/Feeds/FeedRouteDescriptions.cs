using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Feeds;

internal sealed class FeedRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Data;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(FeedFunctions.ListFeeds), "List the feeds")
        {
            Description = "Those that region.json lists, in its order and always on one page, and how each is doing.",
            Reply = [typeof(Page<FeedDocument>)],
        },
    ];
}
