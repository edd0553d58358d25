using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Tests.Api;

/// <summary>openapi.json, as a judge of replies.</summary>
internal static class Contract
{
    public static JsonNode Document { get; } = JsonNode.Parse(DocumentBuilder.BuildJson())!;

    public static JsonObject Schemas => Document["components"]!["schemas"]!.AsObject();

    public static IEnumerable<(string Method, string Path, JsonNode Operation)> Operations =>
        from path in Document["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        select (method.Key, path.Key, method.Value!);

    public static JsonNode Reference(string schema) => new JsonObject { ["$ref"] = $"#/components/schemas/{schema}" };

    public static JsonNode OperationOf(ApiRoute route) => Document["paths"]![route.Path]![route.Method]!;

    public static IEnumerable<string> ParametersOf(ApiRoute route, string place) =>
        (OperationOf(route)["parameters"]?.AsArray() ?? [])
            .Where(one => $"{one!["in"]}" == place)
            .Select(one => $"{one!["name"]}");

    /// <summary>Where a value breaks a schema. Unlike a client, this also minds a field that the schema does not have.</summary>
    public static List<string> Faults(JsonNode schema, JsonElement value)
    {
        var closed = Schemas.DeepClone().AsObject();

        foreach (var (_, definition) in closed)
        {
            definition!["additionalProperties"] = false;
        }

        var whole = new JsonObject { ["allOf"] = new JsonArray(schema.DeepClone()), ["$defs"] = closed };
        var built = JsonSchema.FromText(
            whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/"),
            new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new SchemaRegistry() });

        var results =
            built.Evaluate(value, new EvaluationOptions { OutputFormat = OutputFormat.List, RequireFormatValidation = true });

        var errors =
            from detail in results.Details ?? []
            from error in detail.Errors ?? []
            select $"{detail.InstanceLocation}: {error.Value}";

        return results.IsValid ? [] : ["Not valid.", .. errors];
    }

    public static void AssertValid(string what, JsonNode schema, JsonElement value)
    {
        var faults = Faults(schema, value);
        Assert.True(faults.Count == 0, $"{what}: {string.Join('\n', faults.Take(20))}");
    }

    public static void AssertDescribed(ApiRoute route, Reply reply)
    {
        var what = $"{route.Function.Name}'s {reply.Status} {reply.MediaType}";
        var response = OperationOf(route)["responses"]![$"{reply.Status}"];
        Assert.True(response is not null, $"{what} is not described: {reply.Text}");

        var headers = response["headers"]?.AsObject().Select(header => header.Key) ?? [];
        Assert.Equal(headers, reply.Status == 304 ? [] : new[] { "ETag", "Location" }.Where(reply.Headers.ContainsKey));

        if (response["content"] is null)
        {
            Assert.Empty(reply.Text);
            return;
        }

        var content = response["content"]![reply.MediaType!];
        Assert.True(content is not null, $"{what} is not described.");

        if (content["example"] is { } csv)
        {
            Assert.Equal($"{csv}".Split('\n')[0], reply.Text.Split('\n')[0]);
        }
        else
        {
            AssertValid(what, content["schema"]!, reply.Json);
        }
    }
}
