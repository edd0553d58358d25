using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;

namespace Windcast.Functions.Events;

internal sealed class EventRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Regions;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(EventFunctions.ListEvents), "List events")
        {
            Description = "Newest first, as they are sent to Service Bus or a webhook. They are listed even with neither.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<RegionEvent>)],
        },
    ];
}
