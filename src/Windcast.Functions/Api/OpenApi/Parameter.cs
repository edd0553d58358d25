using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>A parameter of a route, in the query unless it says otherwise. Those that several features share are here.</summary>
internal sealed record Parameter(string Name, string Description, OpenApiSchema Schema, JsonNode Example)
{
    public static Parameter Region { get; } =
        InPath("region", "The region's id: up to 40 lower-case letters, digits, `-` and `_`.", "demo");

    public static IReadOnlyList<Parameter> Paging { get; } =
    [
        Number("limit", "The most items on a page.", Requests.MaxPageSize, example: 20, Requests.DefaultPageSize),
        Text("cursor", "The `next` of the page before.", "251629941599999"),
    ];

    public static IReadOnlyList<Parameter> Period { get; } =
    [
        Text("from", "The first hour: a date or a whole hour, in UTC unless it has an offset.", "2026-03-01"),
        Text("to", "The hour after the last.", "2026-03-02T12:00Z"),
    ];

    public static Parameter Series { get; } = Text("series", "`total`, a farm or a sub-region.", "total");

    public ParameterLocation Location { get; init; } = ParameterLocation.Query;

    public bool Required { get; init; }

    public static Parameter Text(string name, string description, string example) =>
        new(name, description, new OpenApiSchema { Type = JsonSchemaType.String }, example);

    public static Parameter InPath(string name, string description, string example) =>
        Text(name, description, example) with { Location = ParameterLocation.Path, Required = true };

    public static Parameter InHeader(string name, string description, string example) =>
        Text(name, description, example) with { Location = ParameterLocation.Header };

    /// <summary>True or false, and false by default.</summary>
    public static Parameter Flag(string name, string description) =>
        new(name, description, new OpenApiSchema { Type = JsonSchemaType.Boolean, Default = false }, true);

    /// <param name="values">The first is the default.</param>
    public static Parameter Choice(string name, string description, params string[] values)
    {
        var schema = new OpenApiSchema { Type = JsonSchemaType.String, Enum = [.. values], Default = values[0] };
        return new Parameter(name, description, schema, values[^1]);
    }

    /// <summary>A whole number from 1 to <paramref name="max"/>.</summary>
    public static Parameter Number(string name, string description, int max, int example, int? byDefault = null)
    {
        var schema = new OpenApiSchema
        {
            Type = JsonSchemaType.Integer,
            Minimum = "1",
            Maximum = max.ToString(CultureInfo.InvariantCulture),
            Default = byDefault,
        };

        return new Parameter(name, description, schema, example);
    }

    public OpenApiParameter ToOpenApi() =>
        new() { Name = Name, In = Location, Description = Description, Required = Required, Schema = Schema, Example = Example };
}
