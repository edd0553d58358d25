using System.Text.Json.Serialization;
using Windcast.Core.Forecasting;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>OpenAPI's parameter object.</summary>
internal sealed record Parameter(string Name, string In, string Description, object Schema, object Example)
{
    private static readonly object Text = new { Type = "string" };

    public static IReadOnlyDictionary<string, Parameter> InPath { get; } = new Parameter[]
    {
        new("region", "path", "The region's id: up to 40 lower-case letters, digits, `-` and `_`.", Text, "demo"),
        new(
            "path",
            "path",
            "farms.csv, region.json, or a file under power/, nwp/ or availability/. Slashes stay as they are.",
            Text,
            "power/2026-03.csv"),
        new("id", "path", "The selection's id.", Text, "5f0c2b7e9a41d638"),
        new("version", "path", "The model's version.", Text, "20260301-7c1e90ab"),
    }.ToDictionary(parameter => parameter.Name, parameter => parameter with { Required = true });

    public static IReadOnlyList<Parameter> Paging { get; } =
    [
        new("limit", "query", "The most items on a page.", Whole(Requests.LongestPage, Requests.UsualPage), 20),
        new("cursor", "query", "The `next` of the page before.", Text, "251629941599999"),
    ];

    public static IReadOnlyList<Parameter> Period { get; } =
    [
        new("from", "query", "The first hour: a date or a whole hour, in UTC unless it has an offset.", Text, "2026-03-01"),
        new("to", "query", "The hour after the last.", Text, "2026-03-02T12:00Z"),
    ];

    public static Parameter Series { get; } = new("series", "query", "`total`, a farm or a sub-region.", Text, "total");

    public static Parameter Farm { get; } = new("farm", "query", "The farm's id.", Text, "wf01") { Required = true };

    public static Parameter Horizon { get; } =
        new("horizon", "query", "Keeps only this hour ahead of each origin.", Whole(Forecast.LongestHorizon), 24);

    public static Parameter Format { get; } =
        new(
            "format",
            "query",
            "JSON, or a CSV file.",
            new { Type = "string", Enum = (string[])["json", "csv"], Default = "json" },
            "csv");

    public static Parameter IfNoneMatch { get; } =
        new("If-None-Match", "header", "The ETag of the forecast that you have.", Text, "\"9b1d4c07e2a8f356\"");

    public static Parameter IdempotencyKey { get; } =
        new(
            "Idempotency-Key",
            "header",
            "Any text. Sent again with the same options, it starts nothing new.",
            Text,
            "march-review");

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Required { get; init; }

    private static object Whole(int most, int? usual = null) => usual is null
        ? new { Type = "integer", Minimum = 1, Maximum = most }
        : new { Type = "integer", Minimum = 1, Maximum = most, Default = usual };
}
