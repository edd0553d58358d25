using Windcast.Cli.Demo;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Scoring;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Demo;

public sealed class DemoTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("2026-01-20")]
    [InlineData("2027-07-04")]
    public void Around_AnyHourOfADay_OpensOnAChangingWind_WithANoticeAhead(string date)
    {
        var midnight = Hour.Parse(date);
        var region = SimulatedFeed.Around(midnight).Region;
        var total = region.Measured(SeriesId.Total);

        foreach (var now in new Period(midnight, midnight + Hour.PerDay).Hours())
        {
            var ahead = new Period(now, now + 48).Hours().Select(hour => total[hour]).ToList();

            Assert.InRange(total[now], 0.05, 0.8);
            Assert.InRange(ahead.Max() - ahead.Min(), 0.4, 1);
            Assert.Contains(region.Notices, one => one.KnownFrom <= now.Time && one.To > now.Time && one.From < (now + 48).Time);
        }
    }

    [Fact]
    public async Task RunAsync_HoursSinceTheTraining_AreStoredAndScored_MarkedAsReplayed()
    {
        var (start, now) = (TestRegions.Start, TestRegions.Start + 30);
        using var client = service.Region("replayed");
        await service.FeedAsync(client, TestRegions.Small, start);
        await service.HistoryAsync("replayed");
        await client.TrainAsync();

        service.Clock.Set(IssueSchedule.DueAt(now));
        await client.DropAsync(new SimulatedFeed(TestRegions.Small).During(new Period(start + 1, now + 1)));
        await service.IssueAsync(client, now);
        await new Replay(service.Host.Services, RegionId.Parse("replayed")).RunAsync(new Period(start, now), _ => { }, default);

        var past = (await client.GetAsync<Page<PastForecast>>("forecasts")).Items;
        var scores = await client.GetAsync<ScoresDocument>("scores");

        Assert.Equal([false, .. Enumerable.Repeat(true, 30)], past.Select(one => one.Replayed));
        Assert.InRange(scores.Replayed, 1, 30);

        // The total is a day late, so six hours are measured: the first origin sees all six, the next five, and so on.
        Assert.Equal(6 + 5 + 4 + 3 + 2 + 1, scores.Overall!.Count);
    }
}
