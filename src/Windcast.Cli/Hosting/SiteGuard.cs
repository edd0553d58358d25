using System.Net;
using Microsoft.AspNetCore.Http;
using Windcast.Functions.Api;

namespace Windcast.Cli.Hosting;

/// <summary>A browser will send any site's requests to loopback, so those are refused.</summary>
/// <param name="isKeyless">
/// Without keys, the host's name must be loopback's too: another site can point its own name there.
/// </param>
internal sealed class SiteGuard(bool isKeyless)
{
    public Task InvokeAsync(HttpContext context, RequestDelegate next) => IsAllowed(context.Request)
        ? next(context)
        : Replies.Problem(StatusCodes.Status403Forbidden, "The local service does not answer other sites' pages.")
            .ExecuteAsync(context);

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool IsAllowed(HttpRequest request)
    {
        var isOwnOrigin = request.Headers.Origin.Count == 0
            || (Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
                && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

        var isFromOtherSite = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        var isFollowedLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";

        return (!isKeyless || IsLoopback(request.Host.Host)) && isOwnOrigin && (!isFromOtherSite || isFollowedLink);
    }
}
