using System.Globalization;
using Microsoft.OpenApi;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>Gathers every feature's <see cref="IRouteDescriptions"/> into an OpenAPI 3.1 document.</summary>
internal sealed class DocumentBuilder
{
    private const string KeyScheme = "key";
    private const string BearerScheme = "bearer";

    private static readonly IReadOnlyList<IRouteDescriptions> Features =
    [
        .. typeof(DocumentBuilder).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IRouteDescriptions)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (IRouteDescriptions)Activator.CreateInstance(type)!)
            .OrderBy(feature => feature.Tag),
    ];

    private readonly OpenApiDocument document = new()
    {
        Info = new OpenApiInfo
        {
            Title = "Windcast",
            Version = typeof(DocumentBuilder).Assembly.GetName().Version!.ToString(3),
            Description = "Regional wind power forecasts. Times are UTC, an hourly value is stamped with the end of its hour, "
                + "and a number that is not known is null. Later releases may add fields.",
            License = new OpenApiLicense { Name = "MIT", Identifier = "MIT" },
        },
        Servers = [new OpenApiServer { Url = "/" }],
        Tags = Enum.GetNames<RouteTag>().Select(name => new OpenApiTag { Name = name }).ToHashSet(),
    };

    private readonly Schemas schemas;

    private DocumentBuilder()
    {
        var bodies = Features.SelectMany(feature => feature.Operations).Select(operation => operation.Body).OfType<Type>();
        schemas = new Schemas(document, bodies.ToHashSet());
    }

    /// <param name="otherRecords">Records that no route sends, and whose schemas are wanted all the same.</param>
    public static string BuildJson(params IEnumerable<Type> otherRecords)
    {
        var builder = new DocumentBuilder();
        builder.AddSecuritySchemes();

        foreach (var feature in Features)
        {
            foreach (var operation in feature.Operations)
            {
                builder.Add(operation, feature.Tag);
            }
        }

        foreach (var record in otherRecords)
        {
            builder.schemas.Describe(record);
        }

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        builder.document.SerializeAsV31(new OpenApiJsonWriter(text, new OpenApiJsonWriterSettings { Terse = true }));
        return text.ToString();
    }

    private static SortedDictionary<int, string> ListProblems(Operation operation)
    {
        var problems = new SortedDictionary<int, string>(operation.Problems);

        if (operation.AllParameters().Count > 0)
        {
            problems.TryAdd(Status400BadRequest, "A parameter or the body is not valid.");
        }

        if (operation.Needs != Access.None)
        {
            problems.TryAdd(Status401Unauthorized, "The key is missing or wrong.");
        }

        if (operation.Needs == Access.Write)
        {
            problems.TryAdd(Status403Forbidden, "It needs a write key.");
        }

        if (operation.Path.Contains('{') && operation.Method != HttpMethod.Put)
        {
            problems.TryAdd(Status404NotFound, "The region, or what is asked of it, does not exist.");
        }

        return problems;
    }

    private static Dictionary<string, IOpenApiHeader> Header(string name, string description) => new()
    {
        [name] = new OpenApiHeader
        {
            Description = description,
            Required = true,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        },
    };

    private static Dictionary<string, IOpenApiMediaType> Content(string mediaType, IOpenApiSchema? schema) =>
        new() { [mediaType] = new OpenApiMediaType { Schema = schema } };

    private void AddSecuritySchemes()
    {
        var key = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.ApiKey,
            In = ParameterLocation.Header,
            Name = AccessKeys.Header,
            Description = "A read or write key.",
        };
        var bearer =
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "The same keys." };

        document.AddComponent(KeyScheme, key);
        document.AddComponent(BearerScheme, bearer);
    }

    private void Add(Operation operation, RouteTag tag)
    {
        document.Paths.TryAdd(operation.Path, new OpenApiPathItem { Operations = [] });
        document.Paths[operation.Path].Operations![operation.Method] = new OpenApiOperation
        {
            OperationId = operation.Function,
            Tags = new HashSet<OpenApiTagReference> { new($"{tag}", document) },
            Summary = operation.Summary,
            Description = operation.Description,
            Security = operation.Needs == Access.None
                ? [Requirement(KeyScheme), Requirement(BearerScheme), []]
                : [Requirement(KeyScheme), Requirement(BearerScheme)],
            Parameters = [.. operation.AllParameters().Select(parameter => parameter.ToOpenApi())],
            RequestBody = operation.Body is { } body ? DescribeBody(body) : null,
            Responses = DescribeResponses(operation),
        };
    }

    private OpenApiSecurityRequirement Requirement(string scheme) =>
        new() { [new OpenApiSecuritySchemeReference(scheme, document)] = [] };

    private OpenApiRequestBody DescribeBody(Type body) => body == typeof(Stream)
        ? new OpenApiRequestBody { Required = true, Content = Content("application/octet-stream", null) }
        : new OpenApiRequestBody { Content = Content(Replies.JsonType, schemas.Describe(body)) };

    private OpenApiResponses DescribeResponses(Operation operation)
    {
        var responses = new OpenApiResponses
        {
            [$"{(operation.IsAccepted ? Status202Accepted : Status200OK)}"] = DescribeSuccess(operation),
        };

        if (operation.HasETag)
        {
            responses[$"{Status304NotModified}"] = new OpenApiResponse { Description = "What you have is still the latest." };
        }

        foreach (var (status, when) in ListProblems(operation))
        {
            responses[$"{status}"] = DescribeProblem(when);
        }

        responses["5XX"] = DescribeProblem("503 if storage did not answer, which is worth another try; otherwise 500.");
        return responses;
    }

    private OpenApiResponse DescribeSuccess(Operation operation)
    {
        var schema = operation.Reply is [var only]
            ? schemas.Describe(only)
            : new OpenApiSchema { AnyOf = [.. operation.Reply.Select(schemas.Describe)] };
        var content = Content(Replies.JsonType, schema);

        if (operation.CsvExample is { } example)
        {
            content["text/csv"] = new OpenApiMediaType { Schema = schemas.Describe(typeof(string)), Example = example };
        }

        return new OpenApiResponse
        {
            Description = operation.IsAccepted ? "Started." : "Done.",
            Content = content,
            Headers = operation switch
            {
                { IsAccepted: true } => Header("Location", "Where the outcome will be."),
                { HasETag: true } => Header("ETag", "For If-None-Match."),
                _ => null,
            },
        };
    }

    private OpenApiResponse DescribeProblem(string when) =>
        new() { Description = when, Content = Content(Replies.ProblemType, schemas.Describe(typeof(Problem))) };
}
