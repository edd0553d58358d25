using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Windcast.Core;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Api;

/// <summary>The body of an error reply, as in RFC 9457.</summary>
internal sealed record Problem(string Type, string Title, int Status, string Detail);

internal static class Replies
{
    public const string JsonType = "application/json";
    public const string ProblemType = "application/problem+json";

    /// <summary>People read errors in a terminal, so quotes are not escaped.</summary>
    private static readonly JsonSerializerOptions UnescapedJson =
        new(JsonFormat.Shown) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] ToBytes(object document) => JsonSerializer.SerializeToUtf8Bytes(document, JsonFormat.Shown);

    public static IResult Json(object document) => Results.Bytes(ToBytes(document), JsonType);

    /// <summary>Answers 202, with the outcome's address in the Location header.</summary>
    public static IResult Accepted(HttpRequest request, string location, object document)
    {
        request.HttpContext.Response.Headers.Location = location;
        return Results.Text(ToBytes(document), JsonType, StatusCodes.Status202Accepted);
    }

    public static IResult Problem(int status, string detail)
    {
        var problem = new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail);
        return Results.Text(JsonSerializer.SerializeToUtf8Bytes(problem, UnescapedJson), ProblemType, status);
    }

    /// <summary>Pages a list that is held in memory. The cursor is the key of the last item given.</summary>
    /// <exception cref="UsageException">
    /// No item has the cursor, and an empty page would be mistaken for the end of the list.
    /// </exception>
    public static Page<T> ToPage<T>(IReadOnlyList<T> all, PageRequest request, Func<T, string> getKey)
    {
        var start = request.Cursor is null ? 0 : all.Select(getKey).ToList().IndexOf(request.Cursor) + 1;

        if (request.Cursor is not null && start == 0)
        {
            throw new UsageException("'cursor' is not in this list, or no longer. Start again without it.");
        }

        var items = all.Skip(start).Take(request.Limit).ToList();
        return new Page<T>(items, start + items.Count < all.Count ? getKey(items[^1]) : null);
    }
}
