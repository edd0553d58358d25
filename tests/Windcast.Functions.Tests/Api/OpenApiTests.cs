using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Windcast.Functions.Api;
using Windcast.Functions.Api.OpenApi;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Dashboard;
using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Api;

[Collection(nameof(KeyedService))]
public sealed class OpenApiTests(KeyedService service)
{
    [Fact]
    public async Task GetOpenApi_ReadKey_GivesTheDocument()
    {
        var reply = await service.Client(KeyedService.ReadKey).SendAsync("GET openapi.json");

        Assert.True(JsonNode.DeepEquals(Contract.Document, JsonNode.Parse(reply.Text)));
    }

    [Fact]
    public void Operations_AreTheFunctionsRoutes() => Assert.Equal(
        ApiRoute.All.Select(route => $"{route.Function.Name} {route.Method} {route.Path}").Order(),
        Contract.Operations.Select(one => $"{one.Operation["operationId"]} {one.Method} {one.Path}").Order());

    [Fact]
    public async Task Parameters_AreThoseThatEachFunctionReads()
    {
        using var scratch = service.KeyedRegion("scratch");
        await scratch.DropAsync("farms.csv", "farm,capacity_mw\na,10\n");

        foreach (var route in ApiRoute.All.OrderBy(route => route.Function.Name == nameof(RegionFunctions.DeleteRegion)))
        {
            var (query, headers) = (new WatchedQuery(), new WatchedHeaders { { AccessKeys.Header, KeyedService.WriteKey } });
            var context = new DefaultHttpContext { Request = { Query = query } };
            context.Features.Get<IHttpRequestFeature>()!.Headers = headers;

            await DirectCalls.CallAsync(
                service.Host.Services, route, context.Request, route.Method == "get" ? "full" : "scratch");

            // The reply reads If-None-Match, after the function has returned. The tour shows that it does.
            AssertSame(
                route,
                Contract.ParametersOf(route, "header").Except(["If-None-Match"]),
                headers.Read.Except([AccessKeys.Header, "Authorization"]));
            AssertSame(route, Contract.ParametersOf(route, "query"), query.Read);
            AssertSame(route, Contract.ParametersOf(route, "path"), route.Placeholders);
        }
    }

    [Fact]
    public async Task Responses_AreThoseThatATourOfTheServiceMeets()
    {
        var met = new SortedSet<string>();

        foreach (var (route, reply) in await new Tour(service).TakeAsync())
        {
            Contract.AssertDescribed(route, reply);
            met.Add($"{route.Function.Name} {reply.Status} {reply.MediaType}");
        }

        var described =
            from one in Contract.Operations
            from response in one.Operation["responses"]!.AsObject()
            where response.Key != "5XX"
            from mediaType in response.Value!["content"]?.AsObject().Select(content => content.Key) ?? [""]
            select $"{one.Operation["operationId"]} {response.Key} {mediaType}";

        Assert.Empty(described.Except(met));
    }

    [Fact]
    public void Notes_FitTheirSchemas()
    {
        foreach (var (name, note) in SchemaNote.All)
        {
            var schema = BrowserSchemaTests.Schemas[name == "Page" ? "VersionPage" : name];
            Assert.True(schema is not null, $"schema-notes.json tells of {name}, which no route or report sends.");
            var fields = (note.Fields ?? []).Keys.Concat(note.NeverNull ?? []);
            Assert.Empty(fields.Except(schema["properties"]!.AsObject().Select(field => field.Key)));

            if (note.Example is { } example)
            {
                Contract.AssertValid(
                    $"The example of {name}", Contract.Reference(name), JsonSerializer.SerializeToElement(example));
            }
        }
    }

    [Theory]
    [InlineData("""{"path": "farms.csv"}""")]
    [InlineData("""{"path": null, "uploadedAt": "2026-03-01T00:00:00Z"}""")]
    [InlineData("""{"path": "farms.csv", "uploadedAt": "today"}""")]
    [InlineData("""{"path": "farms.csv", "uploadedAt": "2026-03-01T00:00:00Z", "more": 1}""")]
    public void Faults_ReplyThatDiffersFromItsSchema_AreFound(string reply) =>
        Assert.NotEmpty(Contract.Faults(Contract.Reference("DropReceipt"), JsonSerializer.Deserialize<JsonElement>(reply)));

    private static void AssertSame(ApiRoute route, IEnumerable<string> described, IEnumerable<string> real) => Assert.Equal(
        $"{route.Function.Name}: {string.Join(' ', described.Order())}",
        $"{route.Function.Name}: {string.Join(' ', real.Order())}");

    private sealed class WatchedQuery : QueryCollection, IQueryCollection
    {
        public HashSet<string> Read { get; } = [];

        StringValues IQueryCollection.this[string key]
        {
            get
            {
                Read.Add(key);
                return key == "farm" ? "wf01" : StringValues.Empty;
            }
        }
    }

    private sealed class WatchedHeaders : HeaderDictionary, IHeaderDictionary
    {
        public HashSet<string> Read { get; } = [];

        StringValues IHeaderDictionary.this[string key]
        {
            get
            {
                Read.Add(key);
                return this[key];
            }

            set => this[key] = value;
        }
    }
}
