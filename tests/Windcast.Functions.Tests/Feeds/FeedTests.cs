using System.Text;
using Windcast.Cli.Demo;
using Windcast.Core.Time;
using Windcast.Feeds.Http;
using Windcast.Functions.Feeds;
using Windcast.Functions.Ingest;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Feeds;
using Windcast.Storage.Models;
using Windcast.Testing.Feeds;

namespace Windcast.Functions.Tests.Feeds;

public sealed class FeedTests : IAsyncLifetime
{
    private const string Farms = "farm,capacity_mw,latitude,longitude\nnorth,200,56.5,9\nsouth,100,55.5,9\n";

    private readonly FedService service = new();

    public Task InitializeAsync() => service.InitializeAsync();

    public Task DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task FarmsAndTwoFeeds_OnServicesThatThrottleLackRunsAndFailHalfway_GiveATrainedHourlyForecast()
    {
        using var client = service.Region("dk1");
        var start = FedService.Start;
        var isBroken = true;
        var count = 0;

        service.Server.OpenMeteo.Lacks = run => run == start - 57 || run == start - 165;
        service.Server.Intercept = (request, answer) => Interlocked.Increment(ref count) switch
        {
            _ when isBroken && request["run"] is [_, ..] run && Hour.Parse(run) is var time && time < start - 400 =>
                OpenMeteoStandIn.Error(400, "The archive is being moved."),
            5 or 40 => new StandInReply(429, "Slow down.") { Headers = { ["Retry-After"] = "1" } },
            20 => answer() with { IsCutOff = true },
            _ => answer(),
        };

        await DefineAsync(
            client,
            """{"source": "open-meteo", "model": "ecmwf_ifs"}, {"source": "entsoe", "area": "DK1", "from": "2026-05-11"}""");

        // The backfill stops halfway. The other feed finishes, and a first model learns from what there is.
        var stopped = await UntilFeedsAsync(
            client, feeds => feeds is [{ State: FeedState.Failing }, { State: FeedState.Current }]);
        Assert.Contains("The archive is being moved.", stopped[0].Error);
        Assert.InRange(stopped[0].Backlog, 30, 50);
        await UntilVersionsAsync(client, 1);

        // The timer takes the backfill up again, and its end brings a second training.
        isBroken = false;
        await service.Host.Timers.FireAsync(nameof(FeedFunctions.QueueFeeds), default);
        var done = await UntilFeedsAsync(client, feeds => feeds.All(feed => feed.State == FeedState.Current));
        await UntilVersionsAsync(client, 2);
        Assert.Equal([(0, 2, 7), (0, 0, 2)], done.Select(feed => (feed.Backlog, feed.Missing, feed.DelayHours)));

        var runs = service.Server.Requests.Where(request => request.Status == 200 && request.Identity.Contains("&run=")).ToList();
        Assert.Equal(runs.Count, runs.Distinct().Count());

        // Ten hours on, the timers bring a new run and new hours of the total.
        var origin = start + 10;
        service.Clock.Set(origin.Time.AddMinutes(2));
        await service.Host.Timers.FireAsync(nameof(FeedFunctions.QueueFeeds), default);
        await UntilFeedsAsync(client, feeds => feeds.All(feed => feed.LastSuccess > origin.Time));
        await client.UntilTrueAsync(async () => await service.HistoryAsync("dk1") is var history
            && history.RunTimes[^1] == origin - 7
            && history.MeasuredPeriod.To == origin);

        var forecast = await service.IssueAsync(client, origin);
        var errors = Enumerable.Range(1, 24)
            .Select(ahead => Math.Abs(forecast.Series[0].PowerMw[ahead - 1] - TrueMw(origin + ahead)));

        Assert.Equal(("ensemble", origin - 7), (forecast.Model, forecast.Run));
        Assert.InRange(errors.Average(), 0, 0.1 * 4000);

        var ingests = await client.GetAsync<Page<IngestDocument>>("ingests?limit=1000");
        Assert.DoesNotContain(ingests.Items, ingest => ingest.Error is not null);
        Assert.DoesNotContain(EntsoeStandIn.Token, string.Concat(service.Log));
    }

    [Fact]
    public async Task FeedThatStaysDown_RaisesOneEventAndStopsNoOtherFeedOrForecast()
    {
        using var client = service.Region("down");
        using var other = service.Region("no-feeds");
        await other.DropAsync([("farms.csv", new MemoryStream(Encoding.UTF8.GetBytes(Farms)))]);
        service.Server.Intercept = (request, answer) => request.Url.AbsolutePath == "/api"
            ? new StandInReply(403, $"Forbidden for {request.Headers["SECURITY_TOKEN"]}")
            : answer();

        await DefineAsync(client, """{"source": "entsoe", "area": "DK1", "from": "2026-06-16"}, {"source": "open-meteo"}""");
        await UntilFeedsAsync(client, feeds => feeds is [{ State: FeedState.Failing }, { State: FeedState.Current }]);
        Assert.Equal("generic-curve", (await client.ForecastAsync(FedService.Start)).Model);
        Assert.Empty(await client.EventsAsync(RegionEvent.FeedDown));

        foreach (var hours in new[] { 4, 5 })
        {
            await service.UntilDrainedAsync(client, StorageNames.FeedQueue);
            service.Clock.Set((FedService.Start + hours).Time);
            await service.Host.Timers.FireAsync(nameof(FeedFunctions.QueueFeeds), default);
        }

        await service.UntilDrainedAsync(client, StorageNames.FeedQueue);
        var feeds = await UntilFeedsAsync(client, feeds => feeds[0].State == FeedState.Down);
        var raised = Assert.Single(await client.EventsAsync(RegionEvent.FeedDown));

        Assert.Equal("feeds/entsoe", raised.Subject);
        Assert.Contains("Forbidden for ***", feeds[0].Error);
        Assert.DoesNotContain(EntsoeStandIn.Token, string.Concat(service.Log) + raised.Data);
        Assert.Empty((await other.GetAsync<Page<FeedDocument>>("feeds")).Items);
    }

    [Fact]
    public async Task Quota_TakenByManyInstancesAtOnce_IsNeverExceeded()
    {
        var limited = new FeedService("Limited", "Limited", "", [new RateLimit(TimeSpan.FromDays(1), 50)]);
        var now = FedService.Start.Time;

        async Task<bool> TakeAsync()
        {
            IQuotaStore instance = new FeedStore(service.Get<StorageAccount>(), service.Clock);
            var isGranted = false;

            await instance.UpdateAsync(
                limited.Name,
                usage => (isGranted = usage.FindWait(limited, 10, isBackfill: false, now) is null)
                    ? usage.WithRequest(limited, 10, new RequestLease(Guid.NewGuid(), now), now)
                    : usage,
                default);
            return isGranted;
        }

        Assert.Equal(5, (await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => TakeAsync()))).Count(isGranted => isGranted));
    }

    private static double TrueMw(Hour hour) =>
        4000 * MadeWeather.Steps((hour - 1).Time, hour.Time, 15).Average(MadeWeather.Share);

    private static Task<IReadOnlyList<IngestDocument>> DefineAsync(RegionClient client, string feeds) => client.DropAsync(
    [
        ("farms.csv", new MemoryStream(Encoding.UTF8.GetBytes(Farms))),
        ("region.json", new MemoryStream(Encoding.UTF8.GetBytes($$"""{"feeds": [{{feeds}}]}"""))),
    ]);

    private static Task<IReadOnlyList<FeedDocument>> UntilFeedsAsync(
        RegionClient client, Func<IReadOnlyList<FeedDocument>, bool> condition) =>
        client.UntilAsync(async () =>
            (await client.GetAsync<Page<FeedDocument>>("feeds")).Items is var feeds && condition(feeds) ? feeds : null);

    private static Task UntilVersionsAsync(RegionClient client, int count) => client.UntilTrueAsync(async () =>
    {
        var versions = (await client.GetAsync<Page<VersionDocument>>("models")).Items;

        Assert.DoesNotContain(versions, version => version.Status == VersionStatus.Failed);
        return versions.Count(version => version.Status != VersionStatus.Training) >= count;
    });
}
