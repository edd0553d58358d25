namespace Windcast.Cli.Undo;

/// <summary>One request to a region of a running service.</summary>
/// <param name="Route">What follows <c>/api/regions/{region}</c>, escaped.</param>
/// <param name="Body">Sent as JSON.</param>
internal sealed record ServiceCall(HttpMethod Method, string Route, object? Body = null);
