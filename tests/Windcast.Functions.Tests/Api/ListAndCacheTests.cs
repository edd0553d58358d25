using Windcast.Functions.Forecasting;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Api;

[Collection(nameof(KeyedService))]
public sealed class ListAndCacheTests(KeyedService service)
{
    private const string Latest = "GET regions/full/forecasts/latest";

    [Theory]
    [InlineData("regions", "id")]
    [InlineData("regions/full/ingests", "hash")]
    [InlineData("regions/full/forecasts", "origin")]
    [InlineData("regions/full/farms", "id")]
    [InlineData("regions/full/selections", "id")]
    [InlineData("regions/full/events", "id")]
    public async Task List_OneItemAPage_GivesTheWholeListInOrder(string list, string key)
    {
        IEnumerable<string> KeysOf(Reply page) =>
            page.Json.GetProperty("items").EnumerateArray().Select(item => $"{item.GetProperty(key)}");

        await service.Writer.SendAsync("PUT regions/second_region/files/region.json", "{}");
        var whole = await service.Writer.SendAsync($"GET {list}");
        var pages = new List<Reply> { await service.Writer.SendAsync($"GET {list}?limit=1") };

        while (pages[^1]["next"] is { Length: > 0 } cursor && pages.Count < 100)
        {
            pages.Add(await service.Writer.SendAsync($"GET {list}?limit=1&cursor={cursor}"));
        }

        Assert.True(pages.Count > 1);
        Assert.Equal(KeysOf(whole), pages.Select(page => KeysOf(page).Single()));
    }

    [Fact]
    public async Task GetLatestForecast_WithItsETag_IsNotModified()
    {
        var tag = (await service.Writer.SendAsync(Latest)).Headers["ETag"];
        var again = await service.Writer.SendAsync(Latest, null, ("If-None-Match", tag));

        Assert.Equal((304, "", tag), (again.Status, again.Text, again.Headers["ETag"]));
        Assert.Equal(200, (await service.Writer.SendAsync($"{Latest}?format=csv", null, ("If-None-Match", tag))).Status);
        Assert.Equal(200, (await service.Writer.SendAsync($"{Latest}?series=total", null, ("If-None-Match", tag))).Status);
        Assert.Equal(401, (await service.Client(null).SendAsync(Latest, null, ("If-None-Match", tag))).Status);
    }

    [Fact]
    public async Task GetLatestForecast_AfterTheNextIssue_HasAnotherETag()
    {
        using var region = service.KeyedRegion("hourly");
        await region.DropAsync("farms.csv", "farm,capacity_mw\na,10\n");

        await IssueAsync(0);
        var tag = (await service.Writer.SendAsync("GET regions/hourly/forecasts/latest")).Headers["ETag"];
        await IssueAsync(1);

        Assert.Equal(
            200, (await service.Writer.SendAsync("GET regions/hourly/forecasts/latest", null, ("If-None-Match", tag))).Status);

        // The timer would also forecast the regions that other tests are reading.
        async Task IssueAsync(int hour)
        {
            var job = new RegionJob(RegionId.Parse("hourly")) { Hour = TestRegions.Start + hour };
            await service.Get<HourlyJob>().RunAsync(job, CancellationToken.None);
        }
    }
}
