using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Core;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>Writes <see cref="Routes"/> as OpenAPI 3.1.</summary>
internal sealed class OpenApiDocument
{
    private const string CsvExample = "origin,time,model,series,power_mw,q0.05,q0.1,q0.25,q0.5,q0.75,q0.9,q0.95\n"
        + "2026-03-01T12:00Z,2026-03-01T13:00Z,rpc,total,412.6,331.2,350.8,381.5,411.9,443.1,474.7,495.3\n";

    private readonly Schemas schemas = new();

    public static JsonNode Build()
    {
        var document = new OpenApiDocument();
        var paths = document.Paths();

        return Node(new
        {
            Openapi = "3.1.0",
            Info = new
            {
                Title = "Windcast",
                Version = typeof(OpenApiDocument).Assembly.GetName().Version!.ToString(3),
                Description =
                    "Regional wind power forecasts. Times are UTC, an hourly value is stamped with the end of its hour, "
                    + "and a number that is not known is null. Later releases may add fields.",
                License = new { Name = "MIT", Identifier = "MIT" },
            },
            Servers = new[] { new { Url = "/" } },
            Tags = Routes.All.Select(group => new { Name = group.Tag }),
            Paths = paths,
            Components = new
            {
                Schemas = document.schemas.Named,
                SecuritySchemes = new
                {
                    Key = new { Type = "apiKey", In = "header", Name = AccessKeys.Header, Description = "A read or write key." },
                    Bearer = new { Type = "http", Scheme = "bearer", Description = "The same keys." },
                },
            },
        });
    }

    private static JsonNode Node(object value) => JsonSerializer.SerializeToNode(value, JsonFormat.Shown)!;

    private static JsonArray SecurityOf(Operation operation)
    {
        JsonArray either = [new JsonObject { ["key"] = new JsonArray() }, new JsonObject { ["bearer"] = new JsonArray() }];

        if (operation.Needs == Access.None)
        {
            either.Add(new JsonObject());
        }

        return either;
    }

    private static SortedDictionary<int, string> ProblemsOf(Operation operation)
    {
        (bool Applies, int Status, string When)[] common =
        [
            (operation.AllParameters().Any(), Status400BadRequest, "A parameter or the body is not valid."),
            (operation.Needs != Access.None, Status401Unauthorized, "The key is missing or wrong."),
            (operation.Needs == Access.Write, Status403Forbidden, "It needs a write key."),
            (
                operation.Path.Contains('{') && operation.Method != "put",
                Status404NotFound,
                "The region, or what is asked of it, does not exist."),
        ];

        var applying = common.Where(one => one.Applies).Select(one => KeyValuePair.Create(one.Status, one.When));
        return new(applying.Concat(operation.Problems).ToDictionary());
    }

    private static JsonObject Header(string name, string description) =>
        new() { [name] = Node(new { Description = description, Required = true, Schema = new { Type = "string" } }) };

    private static JsonObject Content(string mediaType, JsonNode schema) =>
        new() { [mediaType] = new JsonObject { ["schema"] = schema } };

    private JsonObject Paths()
    {
        var paths = new JsonObject();

        foreach (var (tag, operations) in Routes.All)
        {
            foreach (var operation in operations)
            {
                (paths[$"/api/{operation.Path}"] ??= new JsonObject())[operation.Method] = Describe(operation, tag);
            }
        }

        return paths;
    }

    private JsonNode Describe(Operation operation, string tag)
    {
        var described = Node(new
        {
            OperationId = operation.Function,
            Tags = new[] { tag },
            operation.Summary,
            operation.Description,
            Security = SecurityOf(operation),
            Parameters = operation.AllParameters(),
            Responses = ResponsesOf(operation),
        });

        if (operation.Body is { } body)
        {
            described["requestBody"] = body == typeof(Stream)
                ? Node(new { Required = true, Content = new JsonObject { ["application/octet-stream"] = new JsonObject() } })
                : Node(new { Required = false, Content = Content(Replies.JsonType, schemas.Describe(body)) });
        }

        return described;
    }

    private JsonObject ResponsesOf(Operation operation)
    {
        var responses =
            new JsonObject { [$"{(operation.IsAccepted ? Status202Accepted : Status200OK)}"] = SuccessOf(operation) };

        if (operation.IsDownload)
        {
            responses[$"{Status304NotModified}"] = Node(new { Description = "The forecast that you have is still the latest." });
        }

        foreach (var (status, when) in ProblemsOf(operation))
        {
            responses[$"{status}"] = Problem(when);
        }

        responses["5XX"] = Problem("503 if storage did not answer, which is worth another try; otherwise 500.");
        return responses;
    }

    private JsonNode SuccessOf(Operation operation)
    {
        var schema = operation.Reply is [var only] ? schemas.Describe(only) : Node(new { AnyOf = operation.Reply.Select(schemas.Describe) });
        var success =
            Node(new { Description = operation.IsAccepted ? "Started." : "Done.", Content = Content(Replies.JsonType, schema) });

        if (operation.IsAccepted)
        {
            success["headers"] = Header("Location", "Where the outcome will be.");
        }

        if (operation.IsDownload)
        {
            success["headers"] = Header("ETag", "For If-None-Match.");
            success["content"]!["text/csv"] = Node(new { Schema = new { Type = "string" }, Example = CsvExample });
        }

        return success;
    }

    private JsonNode Problem(string when) =>
        Node(new { Description = when, Content = Content(Replies.ProblemType, schemas.Describe(typeof(Problem))) });
}
