using Microsoft.AspNetCore.Http;

namespace Windcast.Functions.Api;

/// <summary>A request that cannot be met. The message is the problem's <c>detail</c>.</summary>
internal sealed class ApiException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static ApiException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static ApiException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);
}
