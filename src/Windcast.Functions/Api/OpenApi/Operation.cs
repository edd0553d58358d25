using System.Text.RegularExpressions;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>A route, as openapi.json tells of it.</summary>
/// <param name="Function">The function that serves it, which is also its <c>operationId</c>.</param>
/// <param name="Path">Under <c>/api/</c>.</param>
internal sealed partial record Operation(string Function, string Method, string Path, string Summary)
{
    public required string Description { get; init; }

    /// <summary>The record of a successful reply, or the records that it can be.</summary>
    public required IReadOnlyList<Type> Reply { get; init; }

    /// <summary>Whether the work goes on after a 202, at the reply's <c>Location</c>.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>Whether it has an ETag, and can be had as CSV.</summary>
    public bool IsDownload { get; init; }

    public Access Needs { get; init; } = Method == "get" ? Access.Read : Access.Write;

    /// <summary>The record of a JSON body, or <see cref="Stream"/> for a file.</summary>
    public Type? Body { get; init; }

    /// <summary>Those in the query and in headers.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>When it gives each status that not every such route can.</summary>
    public Dictionary<int, string> Problems { get; } = [];

    public IEnumerable<Parameter> AllParameters() =>
        PathParameter().Matches(Path).Select(match => Parameter.InPath[match.Groups[1].Value]).Concat(Parameters);

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex PathParameter();
}
