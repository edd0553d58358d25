using System.Text.Json;
using Windcast.Cli.Demo;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Nightly;

public class NightlyTests : TestService
{
    [Fact]
    public async Task Scores_OfIssuedForecasts_MatchAPlainLoop()
    {
        using var client = Region("scored");
        await this.FeedAsync(client, Small, Start);
        await client.TrainAsync();
        var issued = new[] { await IssueAsync(client, Start), await IssueAsync(client, Start + 1) };

        await this.FeedAsync(client, Small, Start + 80);
        await this.RunNightAsync(client);

        var total = Small.MeteredTotal!.PowerMw;
        var errors = issued.SelectMany(
            forecast => forecast.Times.Zip(forecast.Series[0].PowerMw, (time, mw) => Math.Abs(mw - total[Hour.Floor(time)])));
        var overall = (await client.GetAsync<JsonElement>("scores")).GetProperty("overall");
        var page = await client.GetAsync<Page<PastForecast>>($"forecasts?horizon=6&from={Start + 1}&to={Start + 2}");
        var past = Assert.Single(page.Items);

        Assert.Equal(96, overall.GetProperty("count").GetInt32());
        Assert.Equal(
            100 * errors.Average() / Small.Definition.Settings.CapacityMw!.Value, overall.GetProperty("nmae").GetDouble(), 1e-5);
        Assert.Equal(
            (Start + 7, issued[1].Series[0].PowerMw[5], total[Start + 7]),
            (Hour.Floor(past.Times.Single()), past.PowerMw.Single(), past.MeasuredMw.Single()));
    }

    [Fact]
    public async Task Drift_ErrorsGrowInTheLastWeek_RaisesOneEvent()
    {
        using var client = Region("drift");
        var capacity = Small.Definition.Settings.CapacityMw!.Value;
        await this.FeedAsync(client, Small, Start + (26 * Hour.PerDay));

        async Task ScoreWeekAsync(int week, double error)
        {
            foreach (var origin in new Period(Start + (week * 168), Start + ((week + 1) * 168)).Hours(Hour.PerDay))
            {
                double[] mw =
                [
                    .. Enumerable.Range(1, 48).Select(
                        ahead => Small.MeteredTotal!.PowerMw[origin + ahead] + (capacity * error * (ahead % 2 == 0 ? 1 : -1))),
                ];
                var total = new SeriesForecast(
                    SeriesId.Total, [.. mw.Select(_ => capacity)], mw, [.. Forecast.UsualLevels.Select(_ => mw)]);
                var forecast = new Forecast(
                    origin, "made", Forecast.UsualLevels, [total], 0, new ForecastBasis(null, 48, [], []));
                await Get<ForecastStore>()
                    .AddAsync(RegionId.Parse("drift"), new IssuedForecast(forecast, origin.Time, false, null), default);
            }

            Clock.Set((Start + ((week + 1) * 168)).Time);
            await this.RunNightAsync(client);
        }

        await ScoreWeekAsync(0, 0.05);
        await ScoreWeekAsync(1, 0.06);
        Assert.Empty(await client.EventsAsync(RegionEvent.Drift));

        await ScoreWeekAsync(2, 0.12);
        await this.RunNightAsync(client);
        Assert.Equal(12, Assert.Single(await client.EventsAsync(RegionEvent.Drift)).Data.GetProperty("nmae").GetDouble(), 1e-6);
    }

    [Fact]
    public async Task Retention_AfterTwoYears_DeletesWhatIsOld_ButKeepsTheChampionAndTheHistory()
    {
        using var client = Region("old");
        await this.FeedAsync(client, Small, Start);
        var champion = await client.TrainAsync();
        await client.TrainAsync();
        await client.SelectAsync(new { maxFarms = 1 });
        await IssueAsync(client, Start);
        await client.DropAsync("region.json", AsJson(Small.Definition.Settings with { TimeZone = "Europe/Berlin" }));
        var history = (await this.HistoryAsync("old")).Text();

        await this.RunNightAsync(client);
        Assert.Equal(1, await CountAsync<PastForecast>(client, "forecasts"));
        Assert.Equal(2, await CountAsync<VersionDocument>(client, "models"));
        Assert.Equal(1, await CountAsync<SelectionDocument>(client, "selections"));

        Clock.Set(Start.Time.AddYears(2));
        await this.RunNightAsync(client);

        var account = Get<StorageAccount>();
        Assert.Equal(
            (0, 0),
            (await CountAsync<PastForecast>(client, "forecasts"), await CountAsync<SelectionDocument>(client, "selections")));
        Assert.Contains(
            (await client.GetAsync<Page<VersionDocument>>("models")).Items, version => version.Version == champion.Version);
        Assert.DoesNotContain(
            (await client.GetAsync<Page<VersionDocument>>("models")).Items, version => version.Reason == TrainingReason.Request);
        Assert.Empty(await new BlobContainer(account, StorageNames.ForecastContainer).ListAsync("", default).ToListAsync());
        Assert.Single(
            await new BlobContainer(account, StorageNames.HistoryContainer).FoldersAsync("old/", default).ToListAsync());
        Assert.Equal(history, (await this.HistoryAsync("old")).Text());
    }

    [Fact]
    public async Task Night_WorkThatWasRecordedButNeverStarted_FinishesIt_AndKeepsTheNewerChampion()
    {
        var id = RegionId.Parse("stalled");
        using var client = Region(id);
        await this.FeedAsync(client, Small, Start);

        var champion = await client.TrainAsync();
        var earlier = champion.CreatedAt.AddDays(-1);
        var choice = (await Get<RegionStore>().GetAsync(id, default)).Choice;

        await Get<SelectionStore>().AddAsync(id, new StoredSelection("lost", new() { MaxFarms = 1 }, earlier), default);
        await Get<ModelStore>().AddAsync(
            id, new ModelVersion("lost", TrainingReason.First, "rpc", champion.References, choice, earlier, Start - 24), default);
        await this.RunNightAsync(client);
        await client.UntilTrueAsync(async () =>
            (await client.GetAsync<SelectionDocument>("selections/lost")).Status != SelectionStatus.Running
            && (await client.GetAsync<VersionDocument>("models/lost")).Status != VersionStatus.Training);

        Assert.Single((await client.GetAsync<SelectionDocument>("selections/lost")).Chosen!);
        Assert.Equal(VersionStatus.Rejected, (await client.GetAsync<VersionDocument>("models/lost")).Status);
        Assert.True((await client.GetAsync<VersionDocument>($"models/{champion.Version}")).Current);
    }

    private static async Task<int> CountAsync<T>(RegionClient client, string route) =>
        (await client.GetAsync<Page<T>>(route)).Items.Count;
}
