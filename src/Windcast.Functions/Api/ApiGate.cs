using Azure;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Functions.Operations;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Api;

/// <summary>Every route goes through here: the key is checked first, and whatever goes wrong becomes problem+json.</summary>
internal sealed class ApiGate(AccessKeys keys, RegionStore regions, ILogger<ApiGate> logger)
{
    public async Task<IResult> RunAsync(HttpRequest request, Access needed, Func<Task<IResult>> handle)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.CacheControl = "private, no-cache";
        headers.XContentTypeOptions = "nosniff";

        try
        {
            return Refusal(request, needed) ?? await handle();
        }
        catch (Exception exception) when (GetStatus(exception) is { } status)
        {
            return Replies.Problem(status, exception.Message);
        }
        catch (Exception exception) when (!request.HttpContext.RequestAborted.IsCancellationRequested)
        {
            logger.RequestFailed(exception, request.Method, request.Path);

            return exception is RequestFailedException or AggregateException
                ? Replies.Problem(StatusCodes.Status503ServiceUnavailable, "Storage did not answer. Try again.")
                : Replies.Problem(
                    StatusCodes.Status500InternalServerError, "The request failed. The service's log has the cause.");
        }
    }

    /// <summary>Runs a route of one region, or answers 404 if the region does not exist.</summary>
    public Task<IResult> RunAsync(HttpRequest request, Access needed, string region, Func<StoredRegion, Task<IResult>> handle) =>
        RunAsync(request, needed, async () => await handle(await RegionAsync(region, request.HttpContext.RequestAborted)));

    /// <exception cref="ApiException">There is no such region, or it is deleted.</exception>
    public async Task<StoredRegion> RegionAsync(string region, CancellationToken cancellation)
    {
        var stored = await RegionEvenIfDeletedAsync(region, cancellation);

        return stored.RestorableUntil is { } until
            ? throw ApiException.NotFound(
                $"'{region}' is deleted. POST /api/regions/{region}/restore brings it back until {until.UtcDateTime:u}.")
            : stored;
    }

    /// <exception cref="ApiException">There is no such region.</exception>
    public async Task<StoredRegion> RegionEvenIfDeletedAsync(string region, CancellationToken cancellation) =>
        await regions.FindAsync(RegionId.Parse(region), cancellation)
            ?? throw ApiException.NotFound($"There is no region '{region}'. Drop its farms.csv to create it.");

    private static int? GetStatus(Exception exception) => exception switch
    {
        ApiException refusal => refusal.Status,
        BadHttpRequestException bad => bad.StatusCode,
        UsageException => StatusCodes.Status400BadRequest,
        DataException => StatusCodes.Status422UnprocessableEntity,
        _ => null,
    };

    private IResult? Refusal(HttpRequest request, Access needed)
    {
        var granted = keys.AccessFor(request);

        if (granted >= needed)
        {
            return null;
        }

        if (granted == Access.Read)
        {
            return Replies.Problem(StatusCodes.Status403Forbidden, "This needs the write key.");
        }

        request.HttpContext.Response.Headers.WWWAuthenticate = "Bearer";
        return Replies.Problem(
            StatusCodes.Status401Unauthorized,
            keys.HasKeys
                ? $"Send a valid key in the {AccessKeys.Header} header."
                : "The service has no keys. Set Windcast__ReadKeys and Windcast__WriteKeys.");
    }
}
