using Microsoft.AspNetCore.Http;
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
            Parameters = [Parameter.Flag("deleted", "Lists the deleted regions instead."), .. Parameter.Paging],
            Reply = [typeof(Page<RegionSummary>)],
        },
        new(nameof(RegionFunctions.GetRegion), "Get a region")
        {
            Description = "Its settings, its farms and the model that forecasts it.",
            Reply = [typeof(RegionDocument)],
        },
        new(nameof(RegionFunctions.DeleteRegion), "Delete a region")
        {
            Description = "Hides and stops it at once. It can be restored for 14 days, and then all its data is purged.",
            Reply = [typeof(DeletionDocument)],
        },
        new(nameof(RegionFunctions.RestoreRegion), "Restore a deleted region")
        {
            Description = "It is as it was, and reads the files that were put in its drop folder meanwhile.",
            Reply = [typeof(RegionSummary)],
            Problems = { [StatusCodes.Status409Conflict] = "It was deleted more than 14 days ago." },
        },
    ];
}
