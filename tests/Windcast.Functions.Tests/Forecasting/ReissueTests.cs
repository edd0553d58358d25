using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Regions;
using Windcast.Functions.Scoring;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Functions.Withdrawals;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Forecasting;

public class ReissueTests : TestService
{
    [Fact]
    public async Task Post_AfterACorrection_IsTheLatest_WhileTheFirstIssueIsKeptAndScored()
    {
        using var client = Region("again");
        await this.FeedAsync(client, Small, Start);
        await client.TrainAsync();
        var first = await IssueAsync(client, Start);
        using var before = await client.Http.GetAsync("forecasts/latest");
        await client.DropAsync("power/correction.csv", $"time,wf01,wf02,wf03\n{Start},1,2,3\n");

        var second = await client.PostAsync<ForecastDocument>("forecasts", new { });
        using var after = await client.Http.GetAsync("forecasts/latest");
        var all = (await client.GetAsync<Page<PastForecast>>("forecasts?issue=all")).Items;
        var csv = (await client.Http.GetStringAsync("forecasts?issue=1&horizon=1&format=csv")).Trim().Split('\n');

        Assert.Equal((Start, 1, 2), (second.Origin, first.Issue, second.Issue));
        Assert.NotEqual(first.Series[0].PowerMw, second.Series[0].PowerMw);
        Assert.NotEqual(before.Headers.ETag, after.Headers.ETag);
        Assert.Equal(AsJson(second), await after.Content.ReadAsStringAsync());
        Assert.Equal([second.Series[0].PowerMw, first.Series[0].PowerMw], all.Select(one => one.PowerMw));
        Assert.Equal(2, Assert.Single((await client.GetAsync<Page<PastForecast>>("forecasts")).Items).Issue);
        Assert.StartsWith($"{Start},{Start + 1},rpc,total,{first.Series[0].PowerMw[0]},", Assert.Single(csv.Skip(1)));
        Assert.Equal(2, (await client.EventsAsync(RegionEvent.ForecastIssued)).Count);

        await this.FeedAsync(client, Small, Start + 25);
        await this.RunNightAsync(client);
        var scores = await client.GetAsync<ScoresDocument>("scores");
        var error = Math.Abs(first.Series[0].PowerMw[0] - Small.MeteredTotal!.PowerMw[Start + 1]);

        Assert.Equal(1, scores.Issue);
        Assert.Equal(100 * error / first.Series[0].CapacityMw[0], scores.Overall!.Nmae, precision: 3);
    }

    [Fact]
    public async Task Requests_AtOnceAndDeliveredTwice_GetOneNumberEach()
    {
        using var client = Region("rush");
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");
        await client.DropAsync("power/a.csv", $"time,a\n{Start},5\n");
        await IssueAsync(client, Start);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => client.PostAsync<ForecastDocument>("forecasts", new { })));
        var changedAt = Clock.GetUtcNow();
        await Get<Reissues>().RequestAsync(RegionId.Parse("rush"), ReissueCause.Notice, changedAt, default);
        await Get<Reissues>().RequestAsync(RegionId.Parse("rush"), ReissueCause.Notice, changedAt, default);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        var all = (await client.GetAsync<Page<PastForecast>>("forecasts?issue=all")).Items;
        Assert.Equal([5, 4, 3, 2, 1], all.Select(one => one.Issue));

        await client.DeleteAsync<WithdrawalDocument>("files/power/a.csv");
        await client.UntilIssueAsync(6);
        await IssueAsync(client, Start + 1);
        await client.DeleteAsync<WithdrawalDocument>("files/power/a.csv");
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        Assert.Equal(1, (await client.ForecastAsync(Start + 1)).Issue);
    }

    [Fact]
    public async Task Rollback_ToAVersionWithAnotherModelAndReferences_MakesThemTheRegionsAgain()
    {
        using var client = Region("back");
        await this.FeedAsync(client, Small, Start);
        var first = await client.TrainAsync();
        await IssueAsync(client, Start);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);
        var abandoned = AsJson(Small.Definition.Settings with { Model = "climatology", Reference = ["wf02"] });
        await client.DropAsync("region.json", abandoned);
        Assert.Equal("climatology", (await client.UntilIssueAsync(2)).Model);

        await client.PostAsync<VersionDocument>("models/rollback", new { });
        var reissued = await client.UntilIssueAsync(3);

        // A feed that sends the same region.json again has not chosen anew.
        await client.DropAsync("region.json", abandoned);
        var region = await client.GetAsync<RegionDocument>("../back");
        var retrained = await client.TrainAsync();

        Assert.Equal(first.Version, reissued.ModelVersion);
        Assert.Equal(("rpc", "rpc"), (region.Model, retrained.Model));
        Assert.Equal(first.References, region.References);
        Assert.Equal(first.References, retrained.References);

        await client.DropAsync("region.json", AsJson(Small.Definition.Settings with { Model = "nielsen", Reference = ["wf03"] }));
        var chosen = await client.UntilIssueAsync(4);

        Assert.Equal(("nielsen", "wf03"), (chosen.Model, Assert.Single(chosen.References)));
    }
}
