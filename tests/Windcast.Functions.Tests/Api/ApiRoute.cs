using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using Windcast.Cli.Hosting;

namespace Windcast.Functions.Tests.Api;

/// <summary>A function under <c>/api</c>, as its attributes have it.</summary>
/// <param name="Path">As OpenAPI spells it.</param>
internal sealed partial record ApiRoute(HostedFunction Function, string Method, string Path)
{
    public static IReadOnlyList<ApiRoute> All { get; } =
    [
        .. from http in HostedFunction.With<HttpTriggerAttribute>()
           where http.Trigger.Route!.StartsWith("api/", StringComparison.Ordinal)
           from method in http.Trigger.Methods!
           select new ApiRoute(http.Function, method, $"/{http.Trigger.Route!.Replace("*", "")}"),
    ];

    public IEnumerable<string> Placeholders => Placeholder().Matches(Path).Select(match => match.Groups[1].Value);

    /// <summary>A request of it, in which nothing but the region exists.</summary>
    public string RequestIn(string region) =>
        $"{Method.ToUpperInvariant()} {Placeholder().Replace(Path.Replace("{region}", region), "none")["/api/".Length..]}";

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();
}
