using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Feeds.Sources;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Feeds.Tests;

public class WeatherFeedTests
{
    private const string OpenMeteo = """{"source": "open-meteo", "model": "ecmwf_ifs"}""";

    private static readonly Hour NewestRun = FeedTrial.Now - 9;

    [Theory]
    [InlineData(OpenMeteo, "ecmwf_ifs", 7)]
    [InlineData("""{"source": "ecmwf"}""", "ecmwf", 8)]
    [InlineData("""{"source": "gfs"}""", "gfs", 6)]
    public async Task Fetch_WhateverTheRegionSaysOfItsOwnFiles_GivesAProviderWithTheTrueWind(string feed, string name, int delay)
    {
        using var trial = new FeedTrial(
            feed, """ "timeZone": "Asia/Tokyo", "sources": [{"files": "**/*.csv", "columns": {"1": "time"}}], """);

        Assert.Null((await trial.FetchAsync(hours: 24)).Error);

        var provider = Assert.Single(trial.Read().Providers);
        Assert.Equal((name, delay), (provider.Name, provider.DelayHours));
        Assert.Equal([NewestRun - 12, NewestRun], provider.RunTimes());

        foreach (var lead in new[] { 0, 30, 48 + delay + 12 }.Select(lead => lead / 3 * 3))
        {
            var hour = NewestRun + lead;
            Assert.Equal(MadeWeather.Speed(hour.Time, 57, 9.5), SpeedAt(provider.GetRuns("north")[^1], hour), 0.02);
            Assert.Equal(MadeWeather.Speed(hour.Time, 55, 8.5), SpeedAt(provider.GetRuns("south")[^1], hour), 0.02);
        }
    }

    [Fact]
    public async Task Fetch_Interrupted_ResumesNewestFirstAndAsksForNothingTwice()
    {
        using var trial = new FeedTrial(OpenMeteo);
        using var stop = new CancellationTokenSource();
        trial.Server.OpenMeteo.Lacks = run => run == NewestRun - 12 || run == NewestRun - 24;
        trial.Server.Intercept = (_, answer) =>
        {
            if (trial.Server.Requests.Count == 5)
            {
                stop.Cancel();
            }

            return answer();
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => trial.FetchAsync(hours: 120, stop.Token));
        Assert.Equal([NewestRun - 48, NewestRun - 36, NewestRun], trial.Read().RunTimes);

        Assert.Equal(5, (await trial.FetchAsync(hours: 120)).FilesWritten);
        Assert.Equal(0, (await trial.FetchAsync(hours: 120)).Done);

        // Only the request that was under way is made again.
        Assert.Equal(10, trial.Server.Requests.Distinct().Count());
        Assert.InRange(trial.Server.Requests.Count, 10, 11);
    }

    [Fact]
    public async Task Fetch_AfterChangesToTheFolder_AsksOnlyForWhatIsNeeded()
    {
        using var trial = new FeedTrial(OpenMeteo);
        await trial.FetchAsync(hours: 48);

        Directory.Delete(trial.Folder[".windcast"], recursive: true);
        Assert.Equal(0, (await trial.FetchAsync(hours: 48)).Done);

        File.Delete(trial.ListDataFiles()[0]);
        Assert.Equal(1, (await trial.FetchAsync(hours: 48)).FilesWritten);

        trial.Folder.Write("farms.csv", FeedTrial.TwoFarms + "east,50,56,11\n");
        await trial.FetchAsync(hours: 48);
        Assert.Equal(4, trial.Read().Providers[0].GetRuns("east").Length);
    }

    [Fact]
    public async Task Fetch_RunIsLateAndThenPartial_AsksAgainUntilItIsWhole()
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.OpenMeteo.Lacks = _ => true;
        Assert.Single((await trial.FetchAsync(hours: 10)).Missing);
        Assert.Empty(trial.ListDataFiles());

        trial.Server.OpenMeteo.Lacks = _ => false;

        foreach (var (ready, expected) in new[] { (72, 72), (200, 79) })
        {
            trial.Server.OpenMeteo.ReadyHours = ready;
            trial.Clock.Advance(TimeSpan.FromMinutes(15));
            await trial.FetchAsync(hours: 10);
            Assert.Equal(1 + (2 * (expected + 1)), File.ReadAllLines(Assert.Single(trial.ListDataFiles())).Length);
        }

        trial.Clock.Advance(TimeSpan.FromMinutes(15));
        Assert.Equal(0, (await trial.FetchAsync(hours: 10)).Done);
    }

    [Theory]
    [InlineData("\"m/s\"", "\"km/h\"", "not in m/s")]
    [InlineData("\"time\":[1", "\"time\":[2", "from the time of the run")]
    [InlineData("}}]", "}", "cut off")]
    public async Task Fetch_ReplyIsNotWhatWasAsked_StoresNothing(string text, string replacement, string cause)
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.Intercept = (_, answer) => new StandInReply(
            200, System.Text.Encoding.UTF8.GetString(answer().Body).Replace(text, replacement, StringComparison.Ordinal));

        Assert.Contains(cause, (await trial.FetchAsync(hours: 10)).Error);
        Assert.Empty(trial.ListDataFiles());
    }

    [Fact]
    public async Task Fetch_BucketLacksARunAndAStep_KeepsTheRestAndWarns()
    {
        using var trial = new FeedTrial("""{"source": "ecmwf", "runs": [6]}""", """ "horizonHours": 1, """);
        trial.Clock.Advance(TimeSpan.FromDays(-36));
        trial.Server.Intercept = (request, answer) =>
            request.Identity.Contains("/20260509/") || request.Identity.Contains("10060000-6h")
            ? new StandInReply(404, "")
            : answer();

        var report = await trial.FetchAsync(hours: (39 * 24) + 4);

        Assert.Equal(Hour.Parse("2026-05-09T06:00Z"), Assert.Single(report.Missing).Period.From);
        Assert.Contains("lacks 1 of the 12 steps", Assert.Single(report.Warnings));
        Assert.Equal(2, trial.Read().RunTimes.Count);
        Assert.Equal(2, trial.Server.Requests.Count(request => request.Identity.Contains("/20260509/06z/ifs/0p25/scda/")));
    }

    [Fact]
    public async Task Fetch_BucketSendsAnotherField_StoresNothing()
    {
        using var trial = new FeedTrial("""{"source": "gfs"}""");
        trial.Server.Intercept = (request, answer) => request.Headers["Range"] is null
            ? answer()
            : BucketStandIn.Answer(request with { Url = new Uri($"{request.Url.ToString()[..^3]}001") });

        Assert.Contains("points at another field", (await trial.FetchAsync(hours: 10)).Error);
        Assert.Empty(trial.ListDataFiles());
    }

    [SkippableTheory]
    [InlineData("ecmwf", "ecmwf/aifs-single-20250301-00z-6h.index", "bytes=56971285-58138387")]
    [InlineData("gfs", "gfs/gfs.t00z.pgrb2.0p25.f007.idx", "bytes=497993509-498990817")]
    public async Task Fetch_RecordedIndex_AsksForTheWindAt100Metres(string source, string recording, string range)
    {
        var index = File.ReadAllBytes(SharedFolder.Require($"feeds/{recording}"));
        using var trial = new FeedTrial($$"""{"source": "{{source}}"}""");
        trial.Server.Intercept = (request, _) => request.Headers["Range"] is null ? new(200, index) : new(416, "");

        await trial.FetchAsync(hours: 10);

        Assert.EndsWith(range, trial.Server.Requests.Last().Identity);
    }

    [Fact]
    public async Task Fetch_FiveHundredFarms_CostsAHundredCallsAtMostAndServesEveryFarm()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 500).Select(farm => string.Create(
            CultureInfo.InvariantCulture,
            $"f{farm},10,{55 + (2 * random.NextDouble()):0.###},{8 + (2 * random.NextDouble()):0.###}"));
        using var trial = new FeedTrial(OpenMeteo, farms: $"farm,capacity_mw,latitude,longitude\n{string.Join('\n', rows)}");

        await trial.FetchAsync(hours: 10);

        var region = trial.Read();
        Assert.InRange(Assert.Single(trial.Server.Requests).Identity.Split('&')[0].Split(',').Length, 50, 100);
        Assert.All(region.Definition.Farms, farm => Assert.Equal(
            MadeWeather.Speed(NewestRun.Time, farm.Position!.Value.Latitude, farm.Position.Value.Longitude),
            SpeedAt(region.Providers[0].GetRuns(farm.Id)[0], NewestRun),
            0.06));
    }

    [Fact]
    public void Group_FarmsInOneCell_ShareASite()
    {
        (string, Position)[] farms = [("c", new(56, 9)), ("b", new(55.01, 9)), ("a", new(55, 9))];

        Assert.Equal(["a b", "c"], WeatherSite.Group(farms, 4.5, 100).Select(site => string.Join(' ', site.Farms)));
    }

    private static double SpeedAt(WindRun run, Hour hour) => run.At(hour - run.Time, 100).Speed;
}
