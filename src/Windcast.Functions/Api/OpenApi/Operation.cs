using System.Reflection;
using Microsoft.Azure.Functions.Worker;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>The description of one route. Its method and path come from its function's trigger.</summary>
/// <param name="Function">The function that serves it, which is also its <c>operationId</c>.</param>
internal sealed record Operation(string Function, string Summary)
{
    private static readonly Dictionary<string, HttpTriggerAttribute> Triggers = (
        from type in typeof(Operation).Assembly.GetTypes()
        from method in type.GetMethods()
        let function = method.GetCustomAttribute<FunctionAttribute>()
        where function is not null
        from trigger in method.GetParameters()[0].GetCustomAttributes<HttpTriggerAttribute>()
        select KeyValuePair.Create(function.Name, trigger)).ToDictionary();

    public HttpMethod Method => HttpMethod.Parse(Triggers[Function].Methods!.Single());

    public string Path => $"/{Triggers[Function].Route!.Replace("*", "", StringComparison.Ordinal)}";

    public required string Description { get; init; }

    /// <summary>The record of a successful reply, or the records that it can be.</summary>
    public required IReadOnlyList<Type> Reply { get; init; }

    /// <summary>Whether the work goes on after a 202, at the reply's <c>Location</c>.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>Whether the reply has an ETag, and can be a 304.</summary>
    public bool HasETag { get; init; }

    /// <summary>The header and a row of the reply as CSV; null if it is only ever JSON.</summary>
    public string? CsvExample { get; init; }

    /// <summary>By default, a read key for GET and a write key for any other method.</summary>
    public Access Needs { get; init; } = Triggers[Function].Methods is ["get"] ? Access.Read : Access.Write;

    /// <summary>The record of a JSON body, or <see cref="Stream"/> for a file.</summary>
    public Type? Body { get; init; }

    /// <summary>All but <c>{region}</c>, which is added wherever the path has it.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>The error statuses that are particular to this route, and when each is given.</summary>
    public Dictionary<int, string> Problems { get; } = [];

    public IReadOnlyList<Parameter> AllParameters() =>
        Path.Contains("{region}", StringComparison.Ordinal) ? [Parameter.Region, .. Parameters] : Parameters;
}
