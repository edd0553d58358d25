using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Api;

/// <summary>
/// Reads a request's query and body. Whatever is wrong with them is a <see cref="UsageException"/> that names it.
/// </summary>
internal static class Requests
{
    public const int DefaultPageSize = 100;
    public const int MaxPageSize = 1000;

    private const int MaxBodyBytes = 1 << 20;

    private static readonly Period AllowedDates = new(Hour.Parse("1900-01-01"), Hour.Parse("2200-01-01"));

    private static readonly JsonSerializerOptions Strict = new(JsonFormat.Shown)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
    };

    public static string? Text(this HttpRequest request, string name) =>
        request.Query[name].FirstOrDefault() is { Length: > 0 } text ? text : null;

    public static int? Number(this HttpRequest request, string name, int min, int max) => request.Text(name) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max =>
            number,
        var text => throw new UsageException($"'{name}' must be a whole number from {min} to {max}, not '{text}'."),
    };

    /// <summary>False when the parameter is absent.</summary>
    public static bool Flag(this HttpRequest request, string name) => request.Text(name) switch
    {
        null or "false" => false,
        "true" => true,
        var text => throw new UsageException($"'{name}' must be 'true' or 'false', not '{text}'."),
    };

    public static Hour? Date(this HttpRequest request, string name) => request.Text(name) switch
    {
        null => null,
        var text when Hour.TryParse(text, out var hour) && AllowedDates.Contains(hour) => hour,
        var text =>
            throw new UsageException(
                $"'{name}' must be a date or a whole hour, like 2026-03-01 or 2026-03-01T12:00Z, not '{text}'."),
    };

    /// <summary>Reads <c>from</c> and <c>to</c>.</summary>
    /// <param name="end">Stands in for <c>to</c>; null leaves it open.</param>
    /// <param name="hours">How long before the end a missing <c>from</c> is; null leaves it open.</param>
    public static Period Period(this HttpRequest request, Hour? end = null, int? hours = null)
    {
        var (from, to) = (request.Date("from"), request.Date("to"));
        var last = to ?? end ?? AllowedDates.To;

        return from >= to
            ? throw new UsageException("'from' must be before 'to'.")
            : new Period(from ?? (hours is { } length ? last - length : AllowedDates.From), last);
    }

    /// <summary>Reads <c>limit</c> and <c>cursor</c>.</summary>
    public static PageRequest Page(this HttpRequest request)
    {
        var cursor = request.Text("cursor");

        return cursor is null || Keys.IsPlain(cursor.Replace('_', '-'))
            ? new PageRequest(request.Number("limit", 1, MaxPageSize) ?? DefaultPageSize, cursor)
            : throw new UsageException("'cursor' must be the 'next' of the page before.");
    }

    /// <summary>Reads a JSON body. An empty body leaves every field at its default.</summary>
    public static async Task<T> BodyAsync<T>(this HttpRequest request, CancellationToken cancellation)
        where T : class
    {
        var bytes = new byte[MaxBodyBytes + 1];
        var length = await request.Body.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancellation);

        try
        {
            return length > MaxBodyBytes
                ? throw new ApiException(StatusCodes.Status413PayloadTooLarge, "The body is larger than 1 MB.")
                : JsonSerializer.Deserialize<T>(length == 0 ? "{}"u8 : bytes.AsSpan(0, length), Strict)
                    ?? throw new JsonException();
        }
        catch (JsonException exception)
        {
            var fields = Strict.GetTypeInfo(typeof(T)).Properties.Where(property => property.Set is not null)
                .Select(property => property.Name);
            var place = exception.Path is null or "$"
                ? "is not a JSON object"
                : $"has an unknown field or a bad value at {exception.Path}";

            throw new UsageException(
                $"The body {place} (line {exception.LineNumber + 1 ?? 1}). Its fields are {string.Join(", ", fields)}.");
        }
    }
}
