using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Api;

[Collection(nameof(KeyedService))]
public sealed class BadRequestTests(KeyedService service)
{
    [Theory]
    [InlineData("GET nothing", 404, "openapi.json")]
    [InlineData("PATCH regions/full", 405, "PATCH")]
    [InlineData("GET regions/absent", 404, "'absent'")]
    [InlineData("GET regions/Full", 400, "lower-case")]
    [InlineData("GET regions?limit=0", 400, "'limit'")]
    [InlineData("GET regions?limit=1001", 400, "'limit'")]
    [InlineData("GET regions?limit=99999999999", 400, "'limit'")]
    [InlineData("GET regions?cursor=o%27clock", 400, "'cursor'")]
    [InlineData("GET regions/full/models?cursor=gone", 400, "'cursor'")]
    [InlineData("GET regions/full/forecasts?from=yesterday", 400, "'from'")]
    [InlineData("GET regions/full/forecasts?to=2025-02-10T07:30Z", 400, "'to'")]
    [InlineData("GET regions/full/forecasts?to=9999-12-31", 400, "'to'")]
    [InlineData("GET regions/full/forecasts?from=2025-02-02&to=2025-02-01", 400, "before")]
    [InlineData("GET regions/full/forecasts?horizon=169", 400, "'horizon'")]
    [InlineData("GET regions/full/forecasts/latest?format=xml", 400, "'format'")]
    [InlineData("GET regions/full/forecasts/latest?series=nowhere", 400, "'series'")]
    [InlineData("GET regions/full/measurements?from=2020-01-01&to=2025-01-01", 400, "366 days")]
    [InlineData("GET regions/full/farms?from=2024-06-01&to=2025-01-01", 400, "92 days")]
    [InlineData("GET regions/full/scenarios?count=1001", 400, "'count'")]
    [InlineData("GET regions/full/ramps?origin=2020-01-01", 404, "no forecast from 2020-01-01")]
    [InlineData("GET regions/full/power-curve", 400, "'farm'")]
    [InlineData("GET regions/full/power-curve?farm=nowhere", 400, "'nowhere'")]
    [InlineData("GET regions/full/selections/o%27clock", 404, "no selection")]
    [InlineData("GET regions/full/models/a%23b%3F", 404, "no model version")]
    [InlineData("PUT regions/full/files/", 400, "not a valid path")]
    [InlineData("PUT regions/full/files/notes.txt", 400, "is not read")]
    public async Task Request_BadPathOrQuery_IsAProblemThatNamesIt(string request, int status, string detail) =>
        (await service.Writer.SendAsync(request)).AssertProblem(status, detail);

    [Theory]
    [InlineData("{", "line 1")]
    [InlineData("null", "not a JSON object")]
    [InlineData("[]", "not a JSON object")]
    [InlineData("""{"max-farms": 2}""", "maxFarms")]
    [InlineData("""{"method": "best"}""", "$.method")]
    [InlineData("""{"method": 1}""", "$.method")]
    [InlineData("""{"beam": "3"}""", "$.beam")]
    [InlineData("""{"beam": 0}""", "beam must be")]
    [InlineData("""{"tolerance": null}""", "tolerance")]
    [InlineData("""{"tolerance": "high"}""", "$.tolerance")]
    [InlineData("""{"testFrom": "soon"}""", "$.testFrom")]
    [InlineData("""{"require": [null]}""", "blank id")]
    [InlineData("""{"require": ["\ud800"]}""", "$.require")]
    [InlineData("""{"require": ["nowhere"]}""", "'nowhere'")]
    public async Task StartSelection_BadBody_IsAProblemThatNamesIt(string body, string detail) =>
        (await service.Writer.SendAsync("POST regions/full/selections", body)).AssertProblem(400, detail);

    [Fact]
    public async Task ApplySelection_SizeThatWasNotTried_IsAProblemThatGivesTheRange() =>
        (await service.Writer.SendAsync($"POST regions/full/selections/{service.Selection}/apply", """{"size": 9}"""))
            .AssertProblem(400, "1 to 3");

    [Fact]
    public async Task EveryRead_RegionWithNothingInIt_NeverFails()
    {
        await service.Writer.SendAsync("PUT regions/bare/files/region.json", "{}");

        foreach (var request in ApiRoute.All.Where(route => route.Method == "get").Select(route => route.RequestIn("bare")))
        {
            Assert.InRange((await service.Writer.SendAsync(request)).Status, 200, 404);
            Assert.InRange((await service.Writer.SendAsync($"{request}?from=2199-01-01")).Status, 200, 404);
            Assert.InRange((await service.Writer.SendAsync($"{request}?to=1900-01-01")).Status, 200, 404);
        }
    }

    [Theory]
    [InlineData("walled/files/power/../../../beyond/farms.csv")]
    [InlineData("walled/files/power/%2E%2E/%2E%2E/beyond/farms.csv")]
    [InlineData("walled/files/power/..%2F..%2Fbeyond%2Ffarms.csv")]
    [InlineData("walled/files/power/a%2F..%2F..%2F..%2Fbeyond%2Ffarms.csv")]
    [InlineData("walled/files/power/a%252F..%252F..%252F..%252Fbeyond%252Ffarms.csv")]
    [InlineData("walled/files/power/a%5C..%5C..%5C..%5Cbeyond%5Cfarms.csv")]
    [InlineData("walled/files//beyond/farms.csv")]
    [InlineData("walled%2F..%2Fbeyond/files/farms.csv")]
    [InlineData("..%2Farchive%2Fbeyond/files/farms.csv")]
    public async Task PutFile_PathThatPointsOutward_IsRefusedOrStaysInItsRegion(string path)
    {
        var reply = await service.Writer.SendAsync($"PUT regions/{path}", "farm,capacity_mw\na,1\n");
        var drops = service.Get<StorageAccount>().Blobs.GetBlobContainerClient(StorageNames.DropContainer);
        var names = await drops.GetBlobsAsync().Select(blob => blob.Name).Where(name => name.Contains("beyond")).ToListAsync();

        Assert.Contains(reply.Status, new[] { 202, 400, 404 });
        Assert.All(names, name => Assert.Matches("^walled/power/[^/]+$", name));
        Assert.Equal(404, (await service.Writer.SendAsync("GET regions/beyond")).Status);
    }

    [Fact]
    public async Task Id_OfAnotherRegion_IsNotFound()
    {
        await service.Writer.SendAsync("PUT regions/neighbour/files/region.json", "{}");

        Assert.Equal(404, (await service.Writer.SendAsync($"GET regions/neighbour/selections/{service.Selection}")).Status);
        Assert.Equal(404, (await service.Writer.SendAsync($"POST regions/neighbour/models/{service.Version}/promote")).Status);
    }
}
