using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Scoring;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Functions.Withdrawals;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Withdrawals;

public class GuardTests : TestService
{
    [Fact]
    public async Task StrayTotal_ChangesNoWindowOfTheHistory_UntilThereIsEnoughOfIt()
    {
        using var client = Region("stray");
        Clock.Set(Start.Time);
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");
        await client.DropAsync("power/a.csv", Rows("a", Start - 900, 890, 40));
        var stray = await client.DropAsync("power/stray.csv", Rows("total", Start - 2, 2, 7));

        Assert.Contains(stray.Warnings, warning => warning.Contains("only 2 hours"));
        Assert.Contains("only 2 hours", Assert.Single((await client.GetAsync<RegionDocument>("../stray")).Warnings));
        Assert.Null((await LoadAsync("stray", Start - 2)).MeteredTotal);
        Assert.Equal(0.4, (await LoadAsync("stray", Start - 800)).Measured(SeriesId.Total)[Start - 800]);

        var total = await client.DropAsync("power/total.csv", Rows("total", Start - 400, 340, 10));

        Assert.Contains(total.Findings.Concat((await client.GetAsync<RegionDocument>("../stray")).Warnings), IsContradiction);
        Assert.Equal(double.NaN, (await LoadAsync("stray", Start - 800)).Measured(SeriesId.Total)[Start - 800]);

        await client.DeleteAsync<WithdrawalDocument>("files/power/total.csv");

        Assert.Null((await LoadAsync("stray", Start - 200)).MeteredTotal);
    }

    [Fact]
    public async Task ReadingsAYearAhead_AreLeftOutWithAWarning_AndTheForecastSaysWhatTrainingNeeds()
    {
        using var client = Region("ahead");
        Clock.Set(Start.Time);
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");

        var outcome = await client.DropAsync("power/a.csv", Rows("a", Start - 72, 73, 40) + $"{Start + 8760},41\n");

        Assert.Contains(outcome.Warnings, warning => warning.Contains($"{Start + 8760}") && warning.Contains("left out"));
        Assert.Equal(new Period(Start - 72, Start + 1), (await this.HistoryAsync("ahead")).MeasuredPeriod);
        Assert.Contains((await IssueAsync(client, Start)).Fallbacks, text => text.Contains("14 days") && text.Contains("has 3"));
    }

    [Fact]
    public async Task BadData_IsAGapThatTheModelIsTrainedAgainWithout_UntilItsFileIsWithdrawn()
    {
        using var client = Region("marked");
        await this.FeedAsync(client, Small, Start);
        var first = await client.TrainAsync();
        await IssueAsync(client, Start);
        var before = (await this.HistoryAsync("marked")).Text();

        var mark = new { farm = "WF02", from = Start - 100, to = Start - 50, reason = "=frozen, \"again\"" };
        var receipt = await client.PostAsync<DropReceipt>("bad-data", mark);
        var retrained = await client.UntilAsync(async () =>
            await client.ForecastAsync(Start) is var latest && latest.ModelVersion != first.Version ? latest : null);
        var power = (await this.HistoryAsync("marked")).Power["wf02"].PowerMw;

        Assert.Empty(power.Known(new Period(Start - 99, Start - 49)));
        Assert.True(double.IsFinite(power[Start - 100] + power[Start - 49]));
        Assert.Equal(
            TrainingReason.Correction, (await client.GetAsync<VersionDocument>($"models/{retrained.ModelVersion}")).Reason);
        Assert.Single(await client.EventsAsync(RegionEvent.BadDataMarked));

        await client.DeleteAsync<WithdrawalDocument>($"files/{receipt.Path}");

        Assert.Equal(before, (await this.HistoryAsync("marked")).Text());
    }

    [Fact]
    public async Task Scores_OfADayLongPast_AreMadeAgainAfterAWithdrawalOrAMark()
    {
        using var client = Region("rescored");
        Clock.Set(Start.Time);
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");
        await IssueAsync(client, Start);
        Clock.Set((Start + 48).Time);
        await client.DropAsync("power/right.csv", Rows("a", Start + 1, 48, 40));
        await client.DropAsync("power/wrong.csv", Rows("a", Start + 1, 48, 90));

        async Task<double?> BiasAsync()
        {
            await this.HistoryAsync("rescored");
            await this.RunNightAsync(client);
            return (await client.GetAsync<ScoresDocument>($"scores?from={Start - 24}&to={Start + 1}")).Overall?.Bias;
        }

        var spoilt = await BiasAsync();
        Clock.Set((Start + 600).Time);
        await client.DeleteAsync<WithdrawalDocument>("files/power/wrong.csv");

        Assert.Equal(spoilt!.Value + 50, (await BiasAsync())!.Value, precision: 6);

        await client.DropAsync("bad-data/all.csv", $"farm,from,to\na,{Start},{Start + 48}\n");

        Assert.Null(await BiasAsync());
    }

    private static bool IsContradiction(string text) => text.Contains("contradicts the farms");

    private static string Rows(string series, Hour from, int hours, int mw) =>
        $"time,{series}\n" + string.Concat(new Period(from, from + hours).Hours().Select(hour => $"{hour},{mw}\n"));

    private async Task<Region> LoadAsync(string id, Hour hour) => await Get<HistoryStore>().LoadPowerAsync(
        await Get<RegionStore>().GetAsync(RegionId.Parse(id), default), new Period(hour, hour + 1), default);
}
