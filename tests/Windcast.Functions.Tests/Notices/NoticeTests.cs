using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Availability;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Notices;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Notices;

public sealed class NoticeTests(TestService service) : IClassFixture<TestService>
{
    private const string Farms = "farm,capacity_mw,subregion\nnorth,20,coast\nsouth,30,hills\n";
    private const string Header = "farm,from,to,available_mw\n";

    private static readonly Hour Now = TestRegions.Start;

    [Fact]
    public async Task Load_LongNoticeDroppedBeforeTheFarms_IsInALaterWindowAndSurvivesCompaction()
    {
        service.Clock.Set(Now.Time);
        using var region = service.Region("early");
        await region.DropAsync("availability/a.csv", $"{Header}north,2023-01-01T00:00Z,2026-01-01T00:00Z,5\n");
        var second = await region.DropAsync("availability/b.csv", $"{Header}south,2023-01-01T00:00Z,2026-01-01T00:00Z,7\n");
        await region.DropAsync("farms.csv", Farms);
        await service.HistoryAsync("early");

        var history = service.Get<HistoryStore>();
        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse("early"), default);
        await history.CompactAsync(stored, null, minSegments: 2, DateTimeOffset.MaxValue, default);

        async Task<IEnumerable<double>> LoadAsync(DateTimeOffset? uploadedBy) =>
            (await history.LoadAsync(stored, ForecastIssuer.GetWindow(Now), uploadedBy, default)).Notices
                .Select(notice => notice.AvailableMw);

        Assert.Equal([5, 7], await LoadAsync(null));
        Assert.Equal([5], await LoadAsync(second.UploadedAt.AddTicks(-1)));
    }

    [Fact]
    public async Task EndNotice_OfARowInAFile_KeepsItsPastAndIsNotUndoneByTheSameFile()
    {
        var file = $"{Header}north,{Now - 5},{Now + 50},5\nsouth,{Now + 9},{Now + 20},0\n";
        service.Clock.Set(Now.Time);
        using var region = service.Region("ended");
        await region.DropAsync("farms.csv", Farms);
        await region.DropAsync("availability/feed.csv", file);

        foreach (var notice in await ListAsync(region))
        {
            await region.PostAsync<NoticeReceipt>("notices/end", new { notice.Notice, at = (Now + 2).ToString() });
        }

        await region.DropAsync("availability/feed.csv", file + "\n");

        var left = Assert.Single(await ListAsync(region));
        Assert.Equal(("north", (Now - 5).Time, (Now + 2).Time), (left.Farm, left.From, left.To));
        Assert.Single(await ListAsync(region, "?series=coast"));
        Assert.Empty(await ListAsync(region, "?series=south"));
        Assert.Empty(await ListAsync(region, $"?from={Now + 2}"));
    }

    [Theory]
    [InlineData("west", 5, "2025-03-01T00:00", "not 'west'")]
    [InlineData("coast", 5, "2025-03-01T00:00", "used: 'coast' in the column 'farm' is a sub-region")]
    [InlineData("north", 5000, "2025-03-01T00:00", "far above the 20 MW")]
    [InlineData("north", 5, "2025-01-01T00:00", "'to' must be after 'from'")]
    [InlineData("north", 5, "soon", "$.to")]
    public async Task EnterNotice_Faulty_IsRefusedAndStoresNothing(string farm, double availableMw, string to, string cause)
    {
        using var region = service.Region("refused");
        await region.DropAsync("farms.csv", Farms);

        var refusal = await Assert.ThrowsAsync<DataException>(
            () => region.PostAsync<NoticeReceipt>("notices", new { farm, availableMw, from = "2025-02-01", to }));

        Assert.Contains(cause, refusal.Message);
        Assert.Empty(await ListAsync(region));
    }

    [Fact]
    public async Task EnterNotice_AfterTheTimer_ReissuesTheHourWithTheOutage()
    {
        using var region = service.Region("live");
        await service.FeedAsync(region, TestRegions.Small, Now);
        await region.TrainAsync();
        var before = await service.IssueAsync(region, Now);

        await region.PostAsync<NoticeReceipt>(
            "notices", new { farm = "wf01", availableMw = 0, from = (Now + 10).ToString(), to = (Now + 12).ToString() });

        var after = await region.UntilAsync(async () =>
            await region.GetAsync<ForecastDocument>("forecasts/latest") is var latest && latest.Issue > before.Issue
                ? latest
                : null);

        var lostMw = TestRegions.Small.Definition.Farms[0].PeakCapacityMw;
        var farm = after.Series.Single(series => series.Name == "wf01");

        Assert.Equal(before.Origin, after.Origin);
        Assert.Equal([lostMw, 0, 0, lostMw], farm.AvailableMw.Skip(9).Take(4));
        Assert.Equal([0, 0], farm.PowerMw.Skip(10).Take(2));
        Assert.Equal(before.Series[0].PowerMw[10], after.Series[0].PotentialMw[10], tolerance: 0.01);
        Assert.Equal(before.Series[0].AvailableMw[10] - lostMw, after.Series[0].AvailableMw[10], tolerance: 0.01);
        Assert.EndsWith(
            ",potential_mw,available_mw",
            (await region.Http.GetStringAsync("forecasts?format=csv&potential=true")).Split('\n')[0]);
    }

    [Fact]
    public async Task Timer_FarmStopsInGoodWind_RaisesOneEventThoughItIsNotAReference()
    {
        var small = TestRegions.Small.WithSettings(settings => settings with { Reference = ["wf02", "wf03"] });
        var start = new Period(Now, Now + 600).Hours().First(hour =>
            new Period(hour - 3, hour + 4).Hours().All(stamp => small.Definition.Farms.All(
                farm => small.Power[farm.Id].PowerMw[stamp] > 0.6 * farm.PeakCapacityMw)));

        using var region = service.Region("stopped");
        await service.FeedAsync(region, small, start - 1);
        await region.TrainAsync();
        ForecastDocument? latest = null;

        foreach (var origin in new Period(start, start + 4).Hours())
        {
            service.Clock.Set(origin.Time);
            await region.DropAsync(new SimulatedFeed(small).At(origin));
            await region.DropAsync($"power/stop/{origin.Index}.csv", $"time,wf01\n{origin},0\n");
            latest = await service.IssueAsync(region, origin);
        }

        await service.UntilDrainedAsync(region, StorageNames.ForecastQueue);

        Assert.Contains(latest!.Farms, condition => condition is { Farm: "wf01", State: FarmState.Stopped });
        Assert.Single(await region.EventsAsync(RegionEvent.FarmStopped), one => one.Subject == "farms/wf01");
    }

    [Fact]
    public async Task Train_WeatherInRegionJson_ReachesTheModelAndARollbackRestoresIt()
    {
        using var region = service.Region("weather");
        await service.FeedAsync(region, TestRegions.Small, Now);
        var first = await region.TrainAsync();

        await region.DropAsync("region.json", TestRegions.AsJson(
            TestRegions.Small.Definition.Settings with { Weather = WeatherScope.All }));
        var second = await region.TrainAsync();
        var model = await service.Get<ModelStore>().LoadAsync(RegionId.Parse("weather"), second.Version, default);

        Assert.Equal((WeatherScope.References, WeatherScope.All), (first.Weather, model.Options.Inputs.Weather));

        await region.PostAsync<object>("models/rollback", new { });
        Assert.Equal(WeatherScope.References, (await region.TrainAsync()).Weather);
    }

    private static async Task<IReadOnlyList<NoticeDocument>> ListAsync(RegionClient region, string query = "") =>
        (await region.GetAsync<Page<NoticeDocument>>($"notices{query}")).Items;
}
