using System.Globalization;
using Windcast.Cli.Demo;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Functions.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Xunit.Abstractions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Chaos;

/// <summary>
/// Everything goes wrong at once. WINDCAST_CHAOS_HOURS=720 makes it a month, and WINDCAST_CHAOS_SEED another one.
/// </summary>
public sealed class ChaosTests(ITestOutputHelper output)
{
    private const string WrongPath = "power/wrong.csv";

    private static readonly Period Origins = new(Start, Start + Setting("WINDCAST_CHAOS_HOURS", 30));

    /// <summary>It ends before any file that can come late.</summary>
    private static readonly SelectionOptions Selection = new() { Horizon = 12, TestTo = Start - (4 * Hour.PerDay) };

    [Fact]
    public async Task Service_ThroughEveryKindOfFault_IssuesEveryHour_KeepsTheCalmHistory_AndSendsEveryEvent()
    {
        await using var storm = await Storm.StartAsync(Setting("WINDCAST_CHAOS_SEED", 1));
        var feed = new SimulatedFeed(WithNotices(Small));

        var requests = new Queue<Func<RegionClient, Task>>(
            [
                client => client.PostAsync<object>("selections", Selection),
                client => client.PostAsync<object>("models", new { }),
                PutWrongFileAsync,
                client => client.PostAsync<object>("forecasts", new { }),
                client => client.DeleteAsync<object>($"files/{WrongPath}"),
                client => client.DeleteAsync<object>($"withdrawals/{WrongPath}"),
                client => client.DeleteAsync<object>($"files/{WrongPath}"),
            ]);

        await storm.RunAsync(feed, Origins, requests);

        output.WriteLine($"{Origins.Length} hours, {storm.Kills} kills, {storm.Faults} storage faults");
        Assert.Empty(requests);
        await AssertEachHourIssuedInTurnAsync(storm);
        await AssertCalmHistoryAsync(storm, feed);
        await AssertEveryEventSentAsync(storm);
        await AssertEveryTrainingJudgedAsync(storm);
        await AssertSelectedAsInCalmAsync(storm);
        Assert.True(storm.Kills > 0 && storm.Courier.CorruptPaths.Count > 0, "This seed is too calm to show anything.");
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    /// <summary>An outage is announced every six hours, and then revised.</summary>
    private static Region WithNotices(Region region)
    {
        var notices =
            from hour in Origins.Hours(3)
            let first = hour - ((hour - Origins.From) % 6)
            select new Notice(SeriesId.OfFarm("wf02"), (first + 8).Time, (hour + 11).Time, AvailableMw: 1)
            {
                Id = $"outage-{first.Index}",
                Published = hour.Time,
            };

        return region.With(notices: [.. notices]);
    }

    /// <summary>It replaces readings that come after the selection's period.</summary>
    private static async Task PutWrongFileAsync(RegionClient client)
    {
        var rows = new Period(Start - 30, Start).Hours().Select(hour => $"{hour},{hour.OfDay % 5}\n");
        using var content = new StringContent("time,wf01\n" + string.Concat(rows));
        using var reply = await client.Http.PutAsync($"files/{WrongPath}", content);

        reply.EnsureSuccessStatusCode();
    }

    private static async Task<List<IssuedForecast>> ListIssuesAsync(Storm storm)
    {
        var forecasts = new ForecastStore(storm.Calm);
        var newest = await forecasts.ListAsync(Storm.Id, Origins, default).ToListAsync();

        return await forecasts.WithEarlierIssuesAsync(Storm.Id, newest, default);
    }

    private static async Task AssertCalmHistoryAsync(Storm storm, SimulatedFeed feed)
    {
        using var folder = feed.History(Origins.To - 1).ToFolder();
        var regions = new RegionStore(storm.Calm, new UploadArchive(storm.Calm));
        var region = await regions.GetAsync(Storm.Id, default);
        var history = await new HistoryStore(storm.Calm, regions).LoadAsync(region, null, null, default);
        var calm = RegionFolder.Read(folder.Path).Region;

        string[] InForce(Region one) =>
            [.. Notice.Current(one.Notices, Origins.To.Time).Select(row => $"{row.Id} {row.From:u} {row.To:u}").Order()];

        Assert.Equal(calm.Text(), history.Text());
        Assert.NotEmpty(InForce(calm));
        Assert.Equal(InForce(calm), InForce(history));
    }

    private static async Task AssertSelectedAsInCalmAsync(Storm storm)
    {
        using var client = storm.Client();

        var stormy = (await client.GetAsync<Page<SelectionDocument>>("selections")).Items[^1];
        var found = (await client.GetAsync<SelectionDocument>($"selections/{stormy.Id}")).Result;

        Assert.True(found is not null, $"The selection is {stormy.Status}. {stormy.Error}");
        Assert.Equal(AsJson((await client.SelectAsync(Selection)).Result!.Best), AsJson(found.Best));
    }

    /// <summary>Each hour's issues are numbered from 1 without a gap, and no request is answered twice in an hour.</summary>
    private async Task AssertEachHourIssuedInTurnAsync(Storm storm)
    {
        var issues = await ListIssuesAsync(storm);
        var byOrigin = issues.GroupBy(one => one.Forecast.Origin).ToList();
        var causes = issues.Select(one => one.Reissue?.Cause).ToHashSet();

        output.WriteLine($"{issues.Count} issues, {issues.Count(one => one.Late)} of them late");
        Assert.Equal(Origins.Hours(), byOrigin.Select(hour => hour.Key).Order());
        Assert.All(byOrigin, hour => Assert.Equal(Enumerable.Range(1, hour.Count()), hour.Select(one => one.Issue).Order()));
        Assert.All(byOrigin, hour => Assert.Distinct(hour.Select(one => one.Reissue)));
        Assert.Superset(new HashSet<ReissueCause?> { ReissueCause.Request, ReissueCause.Notice }, causes);
        Assert.Contains(issues, one => one.Late);
    }

    /// <summary>The bus must have each event that was listed before the timer last ran.</summary>
    private async Task AssertEveryEventSentAsync(Storm storm)
    {
        var table = new RecordTable<RegionEvent>(storm.Calm, StorageNames.EventTable);
        var events = await table.ListAsync(Storm.Id, default, default).ToListAsync();
        var issues = await ListIssuesAsync(storm);
        var corrupt = storm.Courier.CorruptPaths;
        IEnumerable<string> Subjects(string type) => events.Where(one => one.Type == type).Select(one => one.Subject).Order();

        await storm.SendEventsAsync();

        output.WriteLine($"{corrupt.Count} corrupt files, {events.Count} events in {storm.Bus.Received.Count} messages");
        Assert.Equal(issues.Select(one => $"forecasts/{one.Forecast.Origin}").Order(), Subjects(RegionEvent.ForecastIssued));
        Assert.Equal([$"files/{WrongPath}", $"files/{WrongPath}"], Subjects(RegionEvent.FileWithdrawn));
        Assert.Equal([$"files/{WrongPath}"], Subjects(RegionEvent.FileReinstated));
        Assert.Equal(corrupt.Select(path => $"files/{path}").Order(), Subjects(RegionEvent.FileRefused));
        Assert.Superset(events.Select(one => one.Id).ToHashSet(), storm.Bus.Received.Select(message => message.Id).ToHashSet());
    }

    /// <summary>The first, the one that was asked for, and one for each week after it.</summary>
    private async Task AssertEveryTrainingJudgedAsync(Storm storm)
    {
        var versions = await new ModelStore(storm.Calm).ListAsync(Storm.Id, default);

        output.WriteLine($"{versions.Count} trainings");
        Assert.All(versions, one => Assert.True(
            one.Status is VersionStatus.Promoted or VersionStatus.Rejected, $"{one.Version} is {one.Status}. {one.Note}"));
        Assert.InRange(versions.Count, 2 + ((Origins.Length - Hour.PerDay) / (7 * Hour.PerDay)), int.MaxValue);
    }
}
