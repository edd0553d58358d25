namespace Windcast.Functions.Api.OpenApi;

/// <summary>The sections of openapi.json, in their order.</summary>
internal enum RouteTag
{
    Service,
    Regions,
    Data,
    Forecasts,
    Selections,
    Models,
}

/// <summary>
/// Describes a feature's routes for openapi.json. It lies beside the feature's functions and is found by reflection, as is the
/// feature's schema-notes.json. A test compares the descriptions with the functions and their real replies.
/// </summary>
internal interface IRouteDescriptions
{
    RouteTag Tag { get; }

    IReadOnlyList<Operation> Operations { get; }
}
