using Microsoft.AspNetCore.Http;
using Windcast.Formats.Reports;
using Windcast.Functions.Api;

namespace Windcast.Functions.Dashboard;

internal sealed class DashboardFiles(IReadOnlyDictionary<string, byte[]> bundle)
{
    /// <summary>Trusted Types make the browser itself refuse to turn any string into markup.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private readonly Dictionary<string, StaticFile> files =
        bundle.ToDictionary(file => file.Key, file => new StaticFile(file.Key, file.Value));

    public static DashboardFiles Embedded { get; } = new(WebBundle.FilesIn(typeof(DashboardFiles).Assembly));

    /// <param name="name">Null or empty for the page itself.</param>
    public IResult Reply(HttpRequest request, string? name)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        headers.CacheControl = "no-cache";

        if (files.Count == 0)
        {
            return Results.Text(WebBundle.Missing, statusCode: StatusCodes.Status503ServiceUnavailable);
        }

        return files.GetValueOrDefault(string.IsNullOrEmpty(name) ? "index.html" : name)?.Reply(request) ?? Replies.Problem(
            StatusCodes.Status404NotFound,
            $"There is no page '{name}'. The dashboard is at /, and /api/openapi.json lists the routes.");
    }
}
