using System.Text;
using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Scoring;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Testing;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Training;

public class ProviderTests : TestService
{
    private static readonly Region Both = Simulator.Create(new SimulationSettings(Farms: 1, Days: 45) { SecondProvider = true })
        .WithSettings(settings => settings with { Model = "rpc", TotalDelayHours = 0 });

    [Fact]
    public async Task TwoUnnamedProviders_AreWarnedOf_AndTheEntrySeparatesThem_ThroughCompactionAndWithdrawal()
    {
        const string Header = "farm,run_time,lead_hours,speed100\n";
        using var client = Region("mixed");
        Clock.Set(Start.Time);

        await client.DropAsync("farms.csv", "farm,capacity_mw\nnorth,10\n");
        await client.DropAsync("nwp/gfs/a.csv", $"{Header}north,2025-02-10T00:00Z,0,5\nnorth,2025-02-10T00:00Z,1,5\n");
        await client.DropAsync("nwp/icon/a.csv", $"{Header}north,2025-02-10T00:00Z,0,12\n");

        var log = await client.GetAsync<Page<IngestDocument>>("ingests");
        var warning = Assert.Single(log.Items.SelectMany(drop => drop.Warnings));

        await client.DropAsync("region.json", $"{{ {warning.Split("region.json: ")[1]} }}");
        await this.HistoryAsync("mixed");

        var stored = await Get<RegionStore>().GetAsync(RegionId.Parse("mixed"), default);
        await Get<HistoryStore>().CompactAsync(stored, null, 1, DateTimeOffset.MaxValue, default);

        Assert.Equal(["gfs 5 5", "icon 12"], Describe(await this.HistoryAsync("mixed")));
        Assert.Empty((await client.GetAsync<Page<IngestDocument>>("ingests")).Items.SelectMany(drop => drop.Warnings));

        (await client.Http.DeleteAsync("files/nwp/icon/a.csv")).EnsureSuccessStatusCode();
        Assert.Equal(["gfs 5 5"], Describe(await this.HistoryAsync("mixed")));

        static IEnumerable<string> Describe(Region region) =>
            region.Providers.Select(one => $"{one.Name} {string.Join(' ', one.GetRuns("north")[0].Levels[0].Speed)}");
    }

    [Fact]
    public async Task AProviderAddedLater_RetrainsTheModel_AndIsNamedWhenItIsLate()
    {
        using var client = Region("added");
        await this.FeedAsync(client, Both.OnlyProviders(["default"]), Start);
        await client.TrainAsync();

        await this.FeedAsync(client, Both, Start + 1);
        await IssueAsync(client, Start + 1);
        await UntilCurrentAsync(client, "added", version => version.Reason == TrainingReason.Inputs);

        await this.FeedAsync(client, Both.OnlyProviders(["default"]), Start + 12);
        await IssueAsync(client, Start + 12);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        var late = Assert.Single(await client.EventsAsync(RegionEvent.RunLate), one => one.Subject.Contains("second"));
        Assert.Equal(("runs/second/2025-02-10T12:00Z", "second"), (late.Subject, late.Data.GetProperty("provider").GetString()));
    }

    [Fact]
    public async Task AfterAChangeOfHorizon_OldForecastsAndScoresReadWhole_AndARivalIsScoredOnItsOwnHours()
    {
        var region = Both.OnlyProviders(["default"]);
        var longer = region.WithSettings(settings => settings with { HorizonHours = 72 });
        using var client = Region("longer");

        await this.FeedAsync(client, region, Start);
        await client.TrainAsync();
        var first = await IssueAsync(client, Start);

        await this.FeedAsync(client, longer, Start + 20);
        await IssueAsync(client, Start + 20);
        await UntilCurrentAsync(client, "longer", version => version.HorizonHours == 72);
        Assert.Equal(72, (await IssueAsync(client, Start + 21)).Times.Count);

        // The rival's second issue is perfect, but it came after the first origin.
        var power = region.Power["wf01"].PowerMw;
        var capacity = region.Definition.Farms[0].PeakCapacityMw;
        var rival = new StringBuilder("issued,time,farm,power_mw\n");

        foreach (var hour in new Period(Start + 1, Start + 4).Hours())
        {
            rival.Append($"{Start},{hour},total,{power[hour] + (0.1 * capacity)}\n");
            rival.Append($"{Start + 1},{hour},total,{power[hour]}\n");
        }

        await this.FeedAsync(client, longer, Start + 100);
        await client.DropAsync("rivals/vendor/a.csv", rival.ToString());
        await this.RunNightAsync(client);

        var scores = await client.GetAsync<ScoresDocument>($"scores?to={Start - Start.OfDay + 24}");
        var all = await client.GetAsync<ScoresDocument>("scores");
        var far = await client.GetAsync<Page<PastForecast>>("forecasts?horizon=60");
        var ours = Enumerable.Range(0, 3).Sum(index => Math.Abs(first.Series[0].PowerMw[index] - power[Start + index + 1]));

        Assert.Equal((48, 72), (scores.Horizons.Count, all.Horizons.Count));
        Assert.Contains(far.Items, forecast => forecast.Origin == Start + 21);
        Assert.DoesNotContain(far.Items, forecast => forecast.Origin == Start);
        Assert.Equal("vendor", Assert.Single(all.Rivals).Name);
        Assert.InRange(all.Rivals[0].Nmae * all.Rivals[0].Count, 29.99, 30.01);
        Assert.InRange(all.Rivals[0].OurNmae * all.Rivals[0].Count, (100 * ours / capacity) - 0.01, double.MaxValue);
    }

    [Fact]
    public async Task Step_OnEveryForecastRoute_AveragesToTheHours_BesideTheReadingsOfThatLength()
    {
        using var client = Region("steps");
        await this.FeedAsync(client, Both, Start);
        var hourly = await IssueAsync(client, Start);
        var quarters = await client.GetAsync<ForecastDocument>("forecasts/latest?step=15");

        var rows = Enumerable.Range(1, 4).Select(index => $"{Start.Time.AddMinutes(15 * index):O},{index}\n");
        await client.DropAsync("power/fine.csv", "time,wf01\n" + string.Concat(rows));

        var past = Assert.Single((await client.GetAsync<Page<PastForecast>>("forecasts?step=30&horizon=1")).Items);
        var csv = await client.Http.GetStringAsync("forecasts?step=30&horizon=1&format=csv");

        Assert.Equal((192, 15), (quarters.Times.Count, quarters.StepMinutes));
        Assert.All(
            quarters.Series[0].PowerMw.Chunk(4).Zip(hourly.Series[0].PowerMw),
            hour => Assert.Equal(hour.Second, hour.First.Average(), tolerance: 0.001));
        Assert.Equal([1.5, 3.5], past.MeasuredMw);
        Assert.Contains("2025-02-10T07:00Z,2025-02-10T07:30Z,", csv);
        Assert.Equal(96, (await client.PostAsync<ForecastDocument>("forecasts?step=30", new { })).Times.Count);
        await Assert.ThrowsAsync<DataException>(() => client.GetAsync<ForecastDocument>("forecasts/latest?step=20"));
    }

    private static Task UntilCurrentAsync(RegionClient client, string id, Func<VersionDocument, bool> isWanted) =>
        client.UntilTrueAsync(async () =>
            (await client.GetAsync<RegionDocument>($"../{id}")).CurrentModel is { } current && isWanted(current));
}
