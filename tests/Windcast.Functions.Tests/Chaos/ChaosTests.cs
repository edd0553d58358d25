using System.Globalization;
using System.Text.Json;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Selection;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Functions.Events;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Functions.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;
using Windcast.Testing;
using Xunit.Abstractions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Chaos;

/// <summary>
/// Everything goes wrong at once. WINDCAST_CHAOS_HOURS=720 makes it a month, and WINDCAST_CHAOS_SEED another one.
/// </summary>
public sealed class ChaosTests(ITestOutputHelper output) : IAsyncLifetime, IDisposable
{
    private const double FaultRate = 0.08;

    private static readonly int Hours = Setting("WINDCAST_CHAOS_HOURS", 30);
    private static readonly RegionId Id = RegionId.Parse("stormy");

    /// <summary>It ends before any file that can come late.</summary>
    private static readonly SelectionOptions Selection = new() { Horizon = 12, TestTo = Start - (4 * Hour.PerDay) };

    private readonly Random random = new(Setting("WINDCAST_CHAOS_SEED", 1));
    private readonly DemoClock clock = new();
    private readonly LoopbackBus bus = new();
    private readonly List<StorageFaults> lives = [];
    private readonly Queue<(string Route, object Body)> requests = new([("selections", Selection), ("models", new { })]);
    private Azurite azurite = null!;
    private StorageAccount calm = null!;
    private LocalHost host = null!;

    public async Task InitializeAsync()
    {
        azurite = await Azurite.StartAsync(null, _ => { }, default);
        calm = StorageAccount.FromConnectionString(azurite.ConnectionString);
        await StartHostAsync();
    }

    public async Task DisposeAsync()
    {
        await host.DisposeAsync();
        await azurite.DisposeAsync();
    }

    public void Dispose() => bus.Dispose();

    [Fact]
    public async Task Service_ThroughEveryKindOfFault_IssuesEachHourOnce_KeepsTheCalmHistory_AndSendsEveryEvent()
    {
        var feed = new SimulatedFeed(Small);
        var origins = new Period(Start, Start + Hours);
        var courier = new Courier(new DropFolder(calm), Id, clock, random);
        var forecasts = new ForecastStore(calm);

        await BeginAsync(feed);

        foreach (var origin in origins.Hours().Skip(1))
        {
            await LiveThroughAsync(origin, feed, courier);
        }

        await CalmDownAsync(origins, courier, forecasts);

        var issued = await forecasts.ListAsync(Id, origins, default).ToListAsync();
        var events = await AllEventsAsync();
        var versions = await new ModelStore(calm).ListAsync(Id, default);
        var history = await new HistoryStore(calm)
            .LoadAsync(await new RegionStore(calm, new UploadArchive(calm)).GetAsync(Id, default), null, null, default);
        IEnumerable<string> Subjects(string type) => events.Where(one => one.Type == type).Select(one => one.Subject).Order();

        output.WriteLine(
            $"{Hours} hours, {lives.Count - 1} kills, {lives.Sum(life => life.Injected)} storage faults, "
            + $"{courier.CorruptPaths.Count} corrupt files, "
            + $"{issued.Count(one => one.Late)} late forecasts, {versions.Count} trainings, "
            + $"{events.Count} events in {bus.Received.Count} messages");

        Assert.Equal(origins.Hours(), issued.Select(one => one.Forecast.Origin).Order());
        Assert.Equal(CalmHistory(feed, origins.To - 1), history.Text());
        Assert.Equal(origins.Hours().Select(origin => $"forecasts/{origin}"), Subjects(RegionEvent.ForecastIssued));
        Assert.Equal(courier.CorruptPaths.Select(path => $"files/{path}").Order(), Subjects(RegionEvent.FileRefused));
        Assert.Superset(events.Select(one => one.Id).ToHashSet(), bus.Received.Select(message => message.Id).ToHashSet());
        Assert.All(versions, one => Assert.True(one.Status is VersionStatus.Promoted or VersionStatus.Rejected, one.Note));
        Assert.InRange(versions.Count, 2 + ((Hours - Hour.PerDay) / (7 * Hour.PerDay)), int.MaxValue);
        await AssertSelectedAsInCalmAsync();
        Assert.True(
            lives.Count > 1 && issued.Exists(one => one.Late) && courier.CorruptPaths.Count > 0,
            "This seed is too calm to show anything.");
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    private static string CalmHistory(SimulatedFeed feed, Hour last)
    {
        using var folder = new ScratchFolder();

        foreach (var (path, content) in feed.History(last))
        {
            folder.Write(path, ((MemoryStream)content).ToArray());
        }

        return RegionFolder.Read(folder.Path).Region.Text();
    }

    private static async Task<bool> ComesTrueAsync(Func<Task<bool>> condition, int looks)
    {
        while (!await condition())
        {
            if (--looks == 0)
            {
                return false;
            }

            await Task.Delay(50);
        }

        return true;
    }

    private async Task StartHostAsync()
    {
        var faults = new StorageFaults(random.Next());
        var options = new LocalHostOptions(azurite.ConnectionString)
        {
            Clock = clock,
            Settings = new Dictionary<string, string?> { ["Windcast:ServiceBus"] = bus.ConnectionString },
            LongestPoll = TimeSpan.FromMilliseconds(150),
            Lease = TimeSpan.FromSeconds(6),
            ConfigureStorage = faults.AddTo,
        };

        host = await LocalHost.StartAsync(options, default);
        faults.Rate = lives.LastOrDefault()?.Rate ?? 0;
        lives.Add(faults);
    }

    private async Task BeginAsync(SimulatedFeed feed)
    {
        using var client = new RegionClient(host.Address, Id, new CancellationTokenSource(TimeSpan.FromMinutes(4)).Token);

        clock.Set(IssueSchedule.DueAt(Start));
        await client.DropAsync(feed.History(Start));
        await client.ForecastAsync(Start);
        lives[^1].Rate = FaultRate;
    }

    private async Task LiveThroughAsync(Hour origin, SimulatedFeed feed, Courier courier)
    {
        var hour = origin - Start;
        bus.Outage = hour > Hours / 4 && hour < Hours / 2;

        if (random.NextDouble() < 0.1)
        {
            lives[^1].DieAfter(random.Next(20));
        }

        clock.Set(origin.Time);
        courier.Take(origin, feed.At(origin));
        await courier.DeliverAsync(origin);

        clock.Set(IssueSchedule.DueAt(origin));

        if (random.NextDouble() < 0.9 && await TryFireAsync(nameof(ForecastFunctions.QueueForecasts)))
        {
            await ComesTrueAsync(
                async () => lives[^1].IsDead || await new ForecastStore(calm).FindAsync(Id, origin, default) is not null,
                looks: 60);
        }

        await AskAsync();
        await TryFireAsync(origin.OfDay == 2 ? nameof(NightlyFunctions.QueueNightlyJobs) : nameof(EventFunctions.SendEvents));

        if (lives[^1].IsDead)
        {
            await host.DisposeAsync();
            await StartHostAsync();
        }
    }

    /// <summary>The faults end, the last files come, and the timers have their next turn.</summary>
    private async Task CalmDownAsync(Period origins, Courier courier, ForecastStore forecasts)
    {
        lives[^1].Rate = 0;
        lives[^1].DieAfter(int.MaxValue);

        await courier.DeliverAsync(origins.To + Hour.PerDay);
        await host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default);
        await ComesTrueAsync(async () => (await forecasts.MissingAsync(Id, origins, default)).Count == 0, looks: 2000);
        await host.Timers.FireAsync(nameof(NightlyFunctions.QueueNightlyJobs), default);
        await ComesTrueAsync(IsIdleAsync, looks: 2000);
    }

    /// <summary>One request an hour, sent again the next if it fails.</summary>
    private async Task AskAsync()
    {
        using var client = new RegionClient(host.Address, Id, default);

        if (requests.TryPeek(out var request)
            && await Record.ExceptionAsync(() => client.PostAsync<JsonElement>(request.Route, request.Body)) is null)
        {
            requests.Dequeue();
        }
    }

    private async Task AssertSelectedAsInCalmAsync()
    {
        using var client = new RegionClient(host.Address, Id, new CancellationTokenSource(TimeSpan.FromMinutes(4)).Token);

        var stormy = (await client.GetAsync<Page<SelectionDocument>>("selections")).Items[^1];
        var found = (await client.GetAsync<SelectionDocument>($"selections/{stormy.Id}")).Result;

        Assert.Equal(AsJson((await client.SelectAsync(Selection)).Result!.Best), AsJson(found?.Best));
    }

    private async Task<bool> IsIdleAsync()
    {
        foreach (var queue in StorageNames.Queues)
        {
            if ((await calm.Queues.GetQueueClient(queue).GetPropertiesAsync()).Value.ApproximateMessagesCount > 0)
            {
                return false;
            }
        }

        return !(await new ModelStore(calm).ListAsync(Id, default)).Exists(one => one.Status == VersionStatus.Training)
            && !(await new SelectionStore(calm).ListAsync(Id, default)).Exists(one => one.Status == SelectionStatus.Running);
    }

    /// <summary>As in Azure, a timer that fails is not tried again.</summary>
    private async Task<bool> TryFireAsync(string timer) =>
        await Record.ExceptionAsync(() => host.Timers.FireAsync(timer, default)) is null;

    /// <summary>Those listed by now, each of which the bus must have once the timer has run after them.</summary>
    private async Task<List<RegionEvent>> AllEventsAsync()
    {
        var events = await new RecordTable<RegionEvent>(calm, StorageNames.EventTable)
            .ListAsync(Id, default, default)
            .ToListAsync();
        await host.Timers.FireAsync(nameof(EventFunctions.SendEvents), default);
        return events;
    }
}
