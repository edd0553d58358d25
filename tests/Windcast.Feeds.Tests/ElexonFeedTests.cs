using System.Net;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Feeds.Tests;

public class ElexonFeedTests
{
    private const string Units = """ "units": {"North": ["T_N-1", "t_n-2"], "south": "T_S-1"} """;

    [Fact]
    public async Task Fetch_TotalUnitsAndForecast_HaveTheTrueValuesAndDelays()
    {
        using var trial = new FeedTrial(
            $$"""{"source": "elexon", {{Units}}}""",
            """ "capacityMw": 20000, "timeZone": "Europe/London", "stamps": "start", """);

        Assert.Null((await trial.FetchAsync(hours: 300)).Error);

        var region = trial.Read();
        var total = region.MeteredTotal!.PowerMw;
        var north = region.GetPower(region.Definition.Farms[0]).PowerMw;
        var issue = Assert.Single(region.Rivals).Issues["total"][^1];

        Assert.Equal((1, 168), (region.Definition.Settings.TotalDelayHours, region.Definition.Settings.OnlineDelayHours));
        Assert.Equal(new Period(Hour.Parse("2026-06-01T01:00Z"), FeedTrial.Now + 1), total.Period);
        Assert.All(total.Period.Hours(), hour => Assert.Equal(20_000 * TrueShare(hour), total[hour], 0.01));
        Assert.All(north.Period.Hours().SkipLast(1), hour => Assert.Equal(200 * TrueShare(hour), north[hour], 0.01));
        Assert.True(north.Period.Length > 11 * 24);

        // The issue of 03:30 also lists hours that were past. Its first real one runs from 04:00 to 05:00.
        Assert.Equal(Hour.Parse("2026-06-17T05:00Z"), issue.PowerMw.Period.From);
        Assert.Equal(20_000 * MadeWeather.Share(issue.Issued.AddMinutes(30)), issue.PowerMw[issue.PowerMw.Period.From], 0.01);
    }

    [Fact]
    public async Task Fetch_OneUnitIsSilent_LeavesItsFarmOutRatherThanTooLow()
    {
        using var trial = new FeedTrial($$"""{"source": "elexon", "total": false, {{Units}}}""");
        trial.Server.Intercept = (request, answer) =>
        {
            request.Query["bmUnit"] = "T_N-1";
            request.Query.Add("bmUnit", "T_S-1");
            return answer();
        };

        Assert.Contains("T_N-2", Assert.Single((await trial.FetchAsync(hours: 200)).Warnings));
        Assert.Equal(["south"], trial.Read().Power.Keys);
    }

    [Fact]
    public async Task Fetch_RemitRevisions_BecomeNoticesKnownFromTheirPublication()
    {
        using var trial = new FeedTrial($$"""{"source": "elexon", "total": false, {{Units}}}""");
        var day = Hour.Parse("2026-06-17").Time;
        var first = new RemitRow("m1", 1, day.AddHours(1))
        {
            AssetId = "T_N-2",
            NormalCapacity = 100,
            AvailableCapacity = 40,
            EventStartTime = day.AddHours(10),
            EventEndTime = day.AddHours(20),
        };
        OutageStep[] profile =
        [
            new(day.AddHours(10), day.AddHours(10), 0),
            new(day.AddHours(10), day.AddHours(12), 0),
            new(day.AddHours(12), day.AddHours(20), 70),
        ];
        RemitRow[] messages =
        [
            first with { RevisionNumber = 3, PublishTime = day.AddHours(3), EventStatus = "Dismissed" },
            first with { RevisionNumber = 2, PublishTime = day.AddHours(2), OutageProfile = profile },
            first with { Mrid = "m2", AssetId = "T_GAS-1" },
            first,
        ];
        trial.Server.Intercept = (request, answer) =>
            request.Identity.Contains("REMIT") ? StandInReply.FromJson(messages) : answer();

        await trial.FetchAsync(hours: 1);

        var notices = trial.Read().Notices;
        IEnumerable<double> AvailableAt(int hour) => Notice.Current(notices, day.AddHours(hour)).Select(row => row.AvailableMw);

        Assert.Equal([[], [40], [0, 70], []], Enumerable.Range(0, 4).Select(hour => AvailableAt(hour).ToArray()));
        Assert.All(Notice.Current(notices, day.AddHours(2)), row => Assert.Equal(("north", 100), (row.Series.Name, row.UnitMw)));
    }

    [SkippableFact]
    public void Read_RecordedReplies_AreUnderstood()
    {
        static List<T> Read<T>(string name) => ElexonRows.Read<T>(
            new FeedReply(HttpStatusCode.OK, File.ReadAllBytes(SharedFolder.Require($"feeds/elexon/{name}.json"))));

        Assert.Equal(50, Read<GenerationRow>("fuelhh-wind-clock-change").DistinctBy(row => row.StartTime).Count());
        Assert.Equal(24, Read<GenerationRow>("windfor").Count(row => row.Generation > 0));
        Assert.Equal(new TimeSpan(0, 30, 0), Read<MeteredRow>("b1610-stream")[0].HalfHourEndTime.TimeOfDay);
        Assert.Equal([2, 6, 5, 4], Read<RemitRow>("remit-stream").Select(row => row.RevisionNumber));
    }

    private static double TrueShare(Hour hour) => MadeWeather.Steps((hour - 1).Time, hour.Time, 30).Average(MadeWeather.Share);
}
