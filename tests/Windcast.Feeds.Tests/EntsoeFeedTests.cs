using System.Net;
using System.Text;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Formats.Drops;
using Windcast.Formats.History;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Feeds.Tests;

public class EntsoeFeedTests
{
    private const string Feed = """{"source": "entsoe", "area": "DK1"}""";

    [Fact]
    public async Task Fetch_RegionWithStartStampsInAnotherZone_GetsTheTrueTotalAndCapacity()
    {
        using var trial = new FeedTrial(Feed, """ /* ours */ "timeZone": "Europe/Copenhagen", "stamps": "start", """);

        Assert.Null((await trial.FetchAsync(hours: 100)).Error);

        var region = trial.Read();
        var total = region.MeteredTotal!.PowerMw;
        Assert.Equal((4000, 2), (region.Definition.Settings.CapacityMw, region.Definition.Settings.TotalDelayHours));
        Assert.Contains("/* ours */", File.ReadAllText(trial.Folder["region.json"]));
        Assert.Equal(new Period(Hour.Parse("2026-06-08T01:00Z"), FeedTrial.Now), total.Period);
        Assert.All(total.Period.Hours(), hour => Assert.Equal(TrueMw(hour), total[hour], 0.01));

        // The last hour, 08:00, is in view from 10:00 on. A forecast starts there, or now if that is earlier.
        Assert.Equal(FeedTrial.Now, NewestOrigin.Find(region, FeedTrial.Now));
        Assert.Equal(FeedTrial.Now + 1, NewestOrigin.Find(region, FeedTrial.Now + 5));
    }

    [Fact]
    public async Task Fetch_Forecasts_AreKnownNoEarlierThanTheyWereOut()
    {
        using var trial = new FeedTrial(Feed, """ "stamps": "start", """);
        await trial.FetchAsync(hours: 10);

        var region = trial.Read();
        double Rival(string hour, string asOf) => Assert.Single(region.Rivals).PowerMw(
            region.Definition, SeriesId.Total, Hour.Parse(hour), DateTimeOffset.Parse(asOf, null));

        // The Brussels day of 16 June runs from 22:00 UTC on the 15th, and its forecast is out at 16:00 UTC.
        Assert.Equal(double.NaN, Rival("2026-06-15T23:00Z", "2026-06-15T15:59Z"));
        Assert.Equal(0.8 * TrueMw(Hour.Parse("2026-06-15T23:00Z")), Rival("2026-06-15T23:00Z", "2026-06-15T16:00Z"), 0.01);
        Assert.Equal(double.NaN, Rival("2026-06-16T23:00Z", "2026-06-16T15:59Z"));

        // Tomorrow's was out early, and counts from when it was fetched.
        Assert.Equal(double.NaN, Rival("2026-06-18T12:00Z", "2026-06-17T09:01Z"));
        Assert.Equal(0.8 * TrueMw(Hour.Parse("2026-06-18T12:00Z")), Rival("2026-06-18T12:00Z", "2026-06-17T09:03Z"), 0.01);
    }

    [Fact]
    public async Task Fetch_Later_TakesNewHoursAndRevisions()
    {
        using var trial = new FeedTrial(Feed);
        var hour = Hour.Parse("2026-06-10T12:00Z");
        trial.Server.Intercept = (request, answer) =>
            (request["processType"], request["psrType"], request["periodStart"]) == ("A16", "B18", "202606080000")
                ? EntsoeStandIn.NoData
                : answer();

        // Onshore wind alone is not the total.
        Assert.Contains((await trial.FetchAsync(hours: 100)).Warnings, warning => warning.Contains("offshore"));
        Assert.Equal(double.NaN, trial.Read().MeteredTotal!.PowerMw[hour]);
        Assert.Equal(0, (await trial.FetchAsync(hours: 100)).Done);

        trial.Server.Intercept = (_, answer) => answer();
        trial.Clock.Advance(TimeSpan.FromHours(1));
        await trial.FetchAsync(hours: 100);
        Assert.Equal(TrueMw(FeedTrial.Now), trial.Read().MeteredTotal!.PowerMw[FeedTrial.Now], 0.01);

        trial.Clock.Advance(TimeSpan.FromDays(5));
        await trial.FetchAsync(hours: 100);
        Assert.Equal(TrueMw(hour), trial.Read().MeteredTotal!.PowerMw[hour], 0.01);
    }

    [Fact]
    public async Task Fetch_ErrorUnderStatus200_StoresNothing()
    {
        using var trial = new FeedTrial(Feed, """ "capacityMw": 4000, """);
        trial.Server.Intercept = (_, _) => EntsoeStandIn.Acknowledge(200, "The database is resting.");

        Assert.Contains("The database is resting.", (await trial.FetchAsync(hours: 10)).Error);
        Assert.Empty(trial.ListDataFiles());
    }

    [Fact]
    public async Task Fetch_CapacityIsOnlyTheFarms_SaysWhatToSet()
    {
        using var trial = new FeedTrial(Feed, """ "capacityMw": 300, """);

        Assert.Contains("Set capacityMw", (await trial.FetchAsync(hours: 10)).Error);
        Assert.Empty(trial.ListDataFiles());
    }

    [Theory]
    [InlineData("{\n  \"name\": \"a\"\n}", "{\n  \"capacityMw\": 12.5,\n  \"name\": \"a\"\n}")]
    [InlineData("// {\n{\"CapacityMW\": null, \"name\": \"a\"}", "// {\n{\"CapacityMW\": 12.5, \"name\": \"a\"}")]
    [InlineData("{\"sources\": [], \"capacity_mw\": 3}", "{\"sources\": [], \"capacity_mw\": 3}")]
    public void CapacityEdit_KeepsAllElse(string before, string after) =>
        Assert.Equal(after, Encoding.UTF8.GetString(CapacityEdit.Apply(Encoding.UTF8.GetBytes(before), 12.5)));

    /// <summary>The reader of dropped XML files is separate code, and so an independent answer.</summary>
    [SkippableTheory]
    [InlineData("a75-de-lu.xml")]
    [InlineData("a75-es.xml")]
    [InlineData("a75-fr-hourly.xml")]
    [InlineData("a75-nl-in-and-out.xml")]
    [InlineData("a75-se4.xml")]
    public void ReadPower_RecordedReply_AgreesWithTheSameFileDropped(string name)
    {
        var reply = Recorded(name);
        var rows = EntsoeDocument.ReadPower(reply, "B18").Concat(EntsoeDocument.ReadPower(reply, "B19"));
        var definition = new RegionDefinition("r", new RegionSettings { CapacityMw = 70_000 }, [new Farm("a", 1)]);
        var dropped = DropReader.Read(new Upload(default, "power/a.xml", ""), new MemoryStream(reply.Body), definition);
        var total = RegionAssembler.Build(definition, [dropped.Segment]).MeteredTotal!.PowerMw;

        Assert.NotEmpty(rows);
        Assert.All(
            rows.GroupBy(row => Hour.Floor(row.Start) + 1),
            hour => Assert.Equal(total[hour.Key], hour.Sum(row => row.Mw * (row.End - row.Start).TotalHours), 0.01));
    }

    [SkippableFact]
    public void Read_OtherRecordedReplies_AreUnderstood()
    {
        Assert.InRange(EntsoeDocument.ReadCapacity(Recorded("a68-nl.xml"), "B19"), 6000, 8000);
        Assert.Equal(96, EntsoeDocument.ReadPower(Recorded("a69-nl-day-ahead.xml"), "B18").Count);
        Assert.Empty(EntsoeDocument.ReadPower(Recorded("ack-no-data-a73.xml"), "B19"));

        var tooLong = Recorded("ack-400-too-long.xml") with { Status = HttpStatusCode.BadRequest };
        Assert.Contains("maximum allowed", Assert.Throws<FeedException>(() => EntsoeDocument.ReadPower(tooLong, "B19")).Message);
    }

    private static FeedReply Recorded(string name) =>
        new(HttpStatusCode.OK, File.ReadAllBytes(SharedFolder.Require($"feeds/entsoe/{name}")));

    private static double TrueMw(Hour hour) =>
        4000 * MadeWeather.Steps((hour - 1).Time, hour.Time, 15).Average(MadeWeather.Share);
}
