using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Models;
using Windcast.Testing;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Training;

public class TrainingTests : TestService
{
    private static readonly Hour TwoWeeksOn = Start + (14 * Hour.PerDay);

    [Fact]
    public async Task Weekly_TheFleetHasChanged_PromotesTheChallenger_AndOneCallRollsBack()
    {
        var changed = Small.WithPower((series, hour, mw) => series == "total" && hour > Start - 48 ? mw / 2 : mw);
        using var client = Region("weekly");
        await this.FeedAsync(client, changed, Start);
        var first = await client.TrainAsync();

        await this.FeedAsync(client, changed, TwoWeeksOn);
        await IssueAsync(client, TwoWeeksOn);
        var challenger = await NewestAsync(client, count: 2);

        Assert.Equal(
            (TrainingReason.Weekly, VersionStatus.Promoted, true), (challenger.Reason, challenger.Status, challenger.Current));
        Assert.InRange(challenger.Gate!.ChallengerNmae, 0, challenger.Gate.ChampionNmae);
        Assert.Equal(challenger.TrainedTo, challenger.Gate.Period.From);
        Assert.Equal(challenger.Version, (await IssueAsync(client, TwoWeeksOn + 1)).ModelVersion);

        Assert.Equal(first.Version, (await client.PostAsync<VersionDocument>("models/rollback", new { })).Version);
        Assert.Equal(first.Version, (await IssueAsync(client, TwoWeeksOn + 2)).ModelVersion);
        Assert.Equal(3, (await client.EventsAsync(RegionEvent.ModelPromoted)).Count);
        await Assert.ThrowsAsync<DataException>(() => client.PostAsync<VersionDocument>("models/rollback", new { }));
    }

    [Fact]
    public async Task Request_TheChallengerLearnedFromABadWeek_IsRejectedUnlessPromotedByHand()
    {
        var spoiled = Small.WithPower(
            (series, hour, mw) => series == "total" && hour > Start && hour < Start + 150 ? mw / 4 : mw);
        using var client = Region("gate");
        await this.FeedAsync(client, spoiled, Start);
        var champion = await client.TrainAsync();
        var tooSoon = await client.TrainAsync();

        await this.FeedAsync(client, spoiled, TwoWeeksOn);
        var challenger = await client.TrainAsync();

        Assert.Equal((VersionStatus.Rejected, null), (tooSoon.Status, tooSoon.Gate));
        Assert.Equal(VersionStatus.Rejected, challenger.Status);
        Assert.InRange(challenger.Gate!.ChampionNmae, 0, challenger.Gate.ChallengerNmae);
        Assert.Equal(champion.Version, (await client.GetAsync<RegionDocument>("../gate")).CurrentModel!.Version);
        Assert.True((await client.PostAsync<VersionDocument>($"models/{challenger.Version}/promote", new { })).Current);
    }

    [Theory]
    [InlineData("lost", 1)]
    [InlineData("damaged", 14)]
    public async Task Request_TheChampionCannotBeRead_ReplacesItWithoutTheGate(string fate, int daysLater)
    {
        using var client = Region(fate);
        var origin = Start + (daysLater * Hour.PerDay);
        await this.FeedAsync(client, Small, Start);

        var champion = await client.TrainAsync();
        var weights = new BlobContainer(Get<StorageAccount>(), StorageNames.ModelContainer)[$"{fate}/{champion.Version}.json.gz"];

        await (fate == "lost" ? (Task)weights.DeleteAsync() : weights.UploadAsync(new BinaryData("no model"), overwrite: true));
        await this.FeedAsync(client, Small, origin);

        var successor = await client.TrainAsync();

        Assert.Equal((VersionStatus.Promoted, null), (successor.Status, successor.Gate));
        Assert.Equal(successor.Version, (await IssueAsync(client, origin)).ModelVersion);
    }

    [Fact]
    public async Task References_TheLaterOfApplyAndAChangeInSettings_WinsWithoutTheGate()
    {
        using var client = Region("choice");
        await this.FeedAsync(client, Small, Start);

        var selection = await client.SelectAsync(new { maxFarms = 1 });
        var applied = await client.TrainAsync($"selections/{selection.Id}/apply");
        await IssueAsync(client, Start);
        await client.DropAsync("region.json", AsJson(Small.Definition.Settings with { Name = "Only renamed" }));

        Assert.Equal(selection.Chosen, applied.References);
        Assert.Equal(selection.Chosen, (await client.GetAsync<RegionDocument>("../choice")).References);

        await client.DropAsync("region.json", AsJson(Small.Definition.Settings with { Reference = ["wf03", "wf01"] }));
        var changed = await NewestAsync(client, count: 2);

        Assert.Equal((TrainingReason.Choice, true, null), (changed.Reason, changed.Current, changed.Gate));
        Assert.Equal(["wf01", "wf03"], changed.References);
    }

    [Fact]
    public async Task Training_TheModelLacksWeather_FailsSayingSo_AndTheForecastIsStillIssued()
    {
        using var client = Region("blind");
        await this.FeedAsync(client, Small.WithRuns((_, _) => null), Start);
        var version = await client.TrainAsync();

        Assert.Equal(VersionStatus.Failed, version.Status);
        Assert.Contains("NWP", version.Note);
        Assert.NotEmpty((await IssueAsync(client, Start)).Fallbacks);
    }

    [Fact]
    public async Task Request_WhileFilesStillWaitForTheirFarms_TrainsOnAllOfThem()
    {
        using var client = Region("hasty");
        var files = new SimulatedFeed(Small).History(Start).ToLookup(file => file.Path.Contains('/'));

        Clock.Set(Start.Time);
        await client.DropAsync(files[true]);
        await client.DropAsync(files[false]);
        var version = await client.TrainAsync();

        Assert.Equal((VersionStatus.Promoted, Start), (version.Status, version.TrainedTo));
    }

    private static Task<VersionDocument> NewestAsync(RegionClient client, int count) => client.UntilAsync(async () =>
        (await client.GetAsync<Page<VersionDocument>>("models")).Items is [{ Status: not VersionStatus.Training } newest, ..] all
            && all.Count == count
            ? newest
            : null);
}
