using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Api;

internal sealed class ServiceRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Service;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(HealthFunction.GetHealth), "Whether the service is up")
        {
            Description = "With a key, also the age of each region's newest run, measurement and forecast.",
            Needs = Access.None,
            Parameters = Parameter.Paging,
            Reply = [typeof(RegionHealth), typeof(Health)],
        },
        new(nameof(OpenApiFunction.GetOpenApi), "This document")
        {
            Description = "OpenAPI 3.1.",
            Reply = [typeof(object)],
        },
    ];
}
