using System.Globalization;
using Windcast.Cli.Demo;
using Windcast.Core.Selection;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Functions.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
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
    private static readonly Period Origins = new(Start, Start + Setting("WINDCAST_CHAOS_HOURS", 30));

    /// <summary>It ends before any file that can come late.</summary>
    private static readonly SelectionOptions Selection = new() { Horizon = 12, TestTo = Start - (4 * Hour.PerDay) };

    [Fact]
    public async Task Service_ThroughEveryKindOfFault_IssuesEachHourOnce_KeepsTheCalmHistory_AndSendsEveryEvent()
    {
        await using var storm = await Storm.StartAsync(Setting("WINDCAST_CHAOS_SEED", 1));
        var feed = new SimulatedFeed(Small);

        await storm.RunAsync(feed, Origins, new([("selections", Selection), ("models", new { })]));

        output.WriteLine($"{Origins.Length} hours, {storm.Kills} kills, {storm.Faults} storage faults");
        await AssertEachHourIssuedOnceAsync(storm);
        await AssertCalmHistoryAsync(storm, feed);
        await AssertEveryEventSentAsync(storm);
        await AssertEveryTrainingJudgedAsync(storm);
        await AssertSelectedAsInCalmAsync(storm);
        Assert.True(storm.Kills > 0 && storm.Courier.CorruptPaths.Count > 0, "This seed is too calm to show anything.");
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    private static async Task AssertCalmHistoryAsync(Storm storm, SimulatedFeed feed)
    {
        using var folder = feed.History(Origins.To - 1).ToFolder();
        var regions = new RegionStore(storm.Calm, new UploadArchive(storm.Calm));
        var region = await regions.GetAsync(Storm.Id, default);
        var history = await new HistoryStore(storm.Calm, regions).LoadAsync(region, null, null, default);

        Assert.Equal(RegionFolder.Read(folder.Path).Region.Text(), history.Text());
    }

    private static async Task AssertSelectedAsInCalmAsync(Storm storm)
    {
        using var client = storm.Client();

        var stormy = (await client.GetAsync<Page<SelectionDocument>>("selections")).Items[^1];
        var found = (await client.GetAsync<SelectionDocument>($"selections/{stormy.Id}")).Result;

        Assert.Equal(AsJson((await client.SelectAsync(Selection)).Result!.Best), AsJson(found?.Best));
    }

    private async Task AssertEachHourIssuedOnceAsync(Storm storm)
    {
        var issued = await new ForecastStore(storm.Calm).ListAsync(Storm.Id, Origins, default).ToListAsync();

        output.WriteLine($"{issued.Count(one => one.Late)} late forecasts");
        Assert.Equal(Origins.Hours(), issued.Select(one => one.Forecast.Origin).Order());
        Assert.Contains(issued, one => one.Late);
    }

    /// <summary>The bus must have each event that was listed before the timer last ran.</summary>
    private async Task AssertEveryEventSentAsync(Storm storm)
    {
        var table = new RecordTable<RegionEvent>(storm.Calm, StorageNames.EventTable);
        var events = await table.ListAsync(Storm.Id, default, default).ToListAsync();
        var corrupt = storm.Courier.CorruptPaths;
        IEnumerable<string> Subjects(string type) => events.Where(one => one.Type == type).Select(one => one.Subject).Order();

        await storm.SendEventsAsync();

        output.WriteLine($"{corrupt.Count} corrupt files, {events.Count} events in {storm.Bus.Received.Count} messages");
        Assert.Equal(Origins.Hours().Select(origin => $"forecasts/{origin}"), Subjects(RegionEvent.ForecastIssued));
        Assert.Equal(corrupt.Select(path => $"files/{path}").Order(), Subjects(RegionEvent.FileRefused));
        Assert.Superset(events.Select(one => one.Id).ToHashSet(), storm.Bus.Received.Select(message => message.Id).ToHashSet());
    }

    /// <summary>The first, the one that was asked for, and one for each week after it.</summary>
    private async Task AssertEveryTrainingJudgedAsync(Storm storm)
    {
        var versions = await new ModelStore(storm.Calm).ListAsync(Storm.Id, default);

        output.WriteLine($"{versions.Count} trainings");
        Assert.All(versions, one => Assert.True(one.Status is VersionStatus.Promoted or VersionStatus.Rejected, one.Note));
        Assert.InRange(versions.Count, 2 + ((Origins.Length - Hour.PerDay) / (7 * Hour.PerDay)), int.MaxValue);
    }
}
