using Windcast.Cli.Demo;
using Windcast.Cli.Hosting;
using Windcast.Core.Evaluation;
using Windcast.Core.Models;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Testing;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Forecasting;

/// <summary>The timer serves every region, so each test has a service to itself.</summary>
public class TimerTests : TestService
{
    [Fact]
    public async Task Timer_DataCameOnTime_StoresTheBacktestsForecastForEveryModel()
    {
        // Every model is trained twice, so the history is short.
        var start = Start - (22 * Hour.PerDay);
        using var client = Region("every");
        await this.FeedAsync(client, Small.WithSettings(settings => settings with { Model = "climatology" }), start);
        await IssueAsync(client, start);

        foreach (var (index, kind) in ModelCatalog.All.Index())
        {
            var origin = start + index + 1;
            await client.DropAsync("region.json", AsJson(Small.Definition.Settings with { Model = kind.Name }));
            var version = await client.UntilAsync(async () =>
                (await client.GetAsync<RegionDocument>("../every")).CurrentModel is { } current && current.Model == kind.Name
                    ? current
                    : null);

            Clock.Set(origin.Time);
            await client.DropAsync(new SimulatedFeed(Small).At(origin));
            var issued = await IssueAsync(client, origin);

            // Persistence alone is given the true total in a backtest. Live it has the one that has arrived, a day old.
            var expected = kind.Name == "persistence"
                ? AsJson(Enumerable.Repeat(Small.MeteredTotal!.PowerMw[origin - 24], 48))
                : AsJson(Backtested(Small, kind.Name, version.TrainedTo, origin));

            Assert.Equal((kind.Name, version.Version, false), (issued.Model, issued.ModelVersion, issued.Late));
            Assert.Equal(
                expected,
                kind.Name == "persistence"
                    ? AsJson(issued.Series[0].PowerMw)
                    : AsJson(issued with { IssuedAt = null, Issue = null, ModelVersion = null }));
        }
    }

    [Fact]
    public async Task Timer_MissedHours_AreIssuedLateFromTheDataOfTheirTime()
    {
        using var client = Region("missed");
        await this.FeedAsync(client, Small, Start);
        await client.TrainAsync();
        await IssueAsync(client, Start);

        foreach (var origin in new Period(Start + 1, Start + 4).Hours())
        {
            Clock.Set(origin.Time);
            await client.DropAsync(new SimulatedFeed(Small).At(origin));
        }

        await client.DropAsync("power/correction.csv", $"time,wf01,wf02\n{Start + 1},1,2\n{Start + 2},2,1\n");
        await IssueAsync(client, Start + 3);
        var past = await client.UntilAsync(
            async () => (await client.GetAsync<Page<PastForecast>>("forecasts")).Items is { Count: 4 } all ? all : null);

        Assert.Equal([false, true, true, false], past.Select(forecast => forecast.Late));
        Assert.Equal(Backtested(Small, "rpc", Start, Start + 2).Series[0].PowerMw, past[1].PowerMw);
    }

    [Fact]
    public async Task Timer_ARunIsEightHoursLate_IssuesFromThePreviousRunAndTellsOnce()
    {
        var lateRun = Start - 7;
        using var client = Region("late-run");
        await this.FeedAsync(client, Small.WithRuns((_, run) => run.Time == lateRun ? null : run), Start);
        await client.TrainAsync();

        await IssueAsync(client, Start + 5);
        var forecast = await IssueAsync(client, Start + 6);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        Assert.Equal(lateRun - 12, forecast.Run);
        Assert.Contains(forecast.Fallbacks, fallback => fallback.Contains("run"));
        Assert.Equal($"runs/{lateRun}", Assert.Single(await client.EventsAsync(RegionEvent.RunLate)).Subject);
    }

    [Fact]
    public async Task Timer_OnTwoInstancesAtOnce_LeavesOneForecastAndOneEvent()
    {
        await using var second = await LocalHost.StartAsync(Options, default);
        using var client = Region("twice");
        await this.FeedAsync(client, Small, Start);

        Clock.Set(IssueSchedule.DueAt(Start));
        await Task.WhenAll(
            new[] { Host, second, Host, second }.Select(
                host => host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default)));
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        var forecast = Assert.Single((await client.GetAsync<Page<PastForecast>>("forecasts")).Items);
        Assert.Equal(forecast.IssuedAt, Assert.Single(await client.EventsAsync(RegionEvent.ForecastIssued)).Time);
    }

    private static ForecastDocument Backtested(Region region, string model, Hour trainedTo, Hour origin)
    {
        ForecastDocument? last = null;
        var options = new BacktestOptions([model])
        {
            ValidateFrom = trainedTo - ((trainedTo + 1 - region.MeasuredPeriod.From) / 4),
            TestFrom = trainedTo,
            TestTo = origin + 1,
            Origins = Origins.Hourly,
        };

        new Backtest(
            QualityCheck.Flag(region), options)
        { OnForecast = forecast => last = ForecastDocument.FromForecast(forecast) }.Run();
        return last!;
    }
}
