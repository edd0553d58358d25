using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Windcast.Core;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Api;

internal static class Replies
{
    public const string JsonType = "application/json";

    public static byte[] BytesOf(object document) => JsonSerializer.SerializeToUtf8Bytes(document, JsonFormat.Shown);

    public static IResult Json(object document) => Results.Bytes(BytesOf(document), JsonType);

    /// <summary>202, with where to look for the outcome.</summary>
    public static IResult Accepted(HttpRequest request, string location, object document)
    {
        request.HttpContext.Response.Headers.Location = location;
        return Results.Text(BytesOf(document), JsonType, StatusCodes.Status202Accepted);
    }

    /// <summary>RFC 9457.</summary>
    public static IResult Problem(int status, string detail) => Results.Text(
        BytesOf(new { Type = "about:blank", Title = ReasonPhrases.GetReasonPhrase(status), Status = status, Detail = detail }),
        "application/problem+json",
        status);

    /// <summary>Pages a list that is short enough to hold. The cursor is the key of the last item given.</summary>
    public static Page<T> PageOf<T>(IEnumerable<T> all, PageRequest request, Func<T, string> keyOf)
    {
        var rest = request.Cursor is null ? all : all.SkipWhile(item => keyOf(item) != request.Cursor).Skip(1);
        var items = rest.Take(request.Limit + 1).ToList();

        return new Page<T>([.. items.Take(request.Limit)], items.Count > request.Limit ? keyOf(items[^2]) : null);
    }
}
