using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Regions;

internal sealed class RegionRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Regions;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(RegionFunctions.ListRegions), "List the regions")
        {
            Description = "In the order of their ids.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<RegionSummary>)],
        },
        new(nameof(RegionFunctions.GetRegion), "Get a region")
        {
            Description = "Its settings, its farms and the model that forecasts it.",
            Reply = [typeof(RegionDocument)],
        },
    ];
}
