using System.Net;
using Microsoft.AspNetCore.Http;
using Windcast.Functions.Api;

namespace Windcast.Cli.Hosting;

/// <summary>Refuses requests from other websites, which a browser would otherwise pass on to a service on loopback.</summary>
/// <param name="isKeyless">
/// Without keys, the Host header must also be a loopback name, since another site can point its own name at 127.0.0.1.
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
