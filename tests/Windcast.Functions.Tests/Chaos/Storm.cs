using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Time;
using Windcast.Functions.Events;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Nightly;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Tests.Chaos;

/// <summary>Runs one region on a fast clock, through bad deliveries, failing storage, a bus outage and hosts that die.</summary>
internal sealed class Storm : IAsyncDisposable
{
    private const double FaultRate = 0.08;

    private readonly Azurite azurite;
    private readonly Random random;
    private readonly DemoClock clock = new();
    private readonly List<StorageFaults> lives = [];
    private LocalHost host = null!;

    private Storm(Azurite azurite, int seed)
    {
        this.azurite = azurite;
        random = new Random(seed);
        Calm = StorageAccount.FromConnectionString(azurite.ConnectionString);
        Courier = new Courier(new DropFolder(Calm, clock), Id, clock, random);
    }

    public static RegionId Id { get; } = RegionId.Parse("stormy");

    /// <summary>The same storage, without the faults.</summary>
    public StorageAccount Calm { get; }

    public Courier Courier { get; }

    public LoopbackBus Bus { get; } = new();

    public int Kills => lives.Count - 1;

    public int Faults => lives.Sum(life => life.Injected);

    public static async Task<Storm> StartAsync(int seed)
    {
        var storm = new Storm(await Azurite.StartAsync(null, _ => { }, default), seed);
        await storm.StartHostAsync();
        return storm;
    }

    public RegionClient Client() => new(host.Address, Id, new CancellationTokenSource(TimeSpan.FromMinutes(4)).Token);

    /// <summary>The first origin is calm, and so is the time after the last.</summary>
    /// <param name="requests">One is made each hour, and again the next if it fails.</param>
    public async Task RunAsync(SimulatedFeed feed, Period origins, Queue<Func<RegionClient, Task>> requests)
    {
        await BeginAsync(feed, origins.From);

        foreach (var origin in origins.Hours().Skip(1))
        {
            Bus.Outage = origin - origins.From > origins.Length / 4 && origin - origins.From < origins.Length / 2;
            await LiveThroughAsync(origin, feed, requests);
        }

        await CalmDownAsync(origins);
    }

    public Task SendEventsAsync() => host.Timers.FireAsync(nameof(EventFunctions.SendEvents), default);

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        await azurite.DisposeAsync();
        Bus.Dispose();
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
            Settings = new Dictionary<string, string?> { ["Windcast:ServiceBus"] = Bus.ConnectionString },
            MaxPollInterval = TimeSpan.FromMilliseconds(150),
            Lease = TimeSpan.FromSeconds(6),
            ConfigureStorage = faults.AddTo,
        };

        host = await LocalHost.StartAsync(options, default);
        faults.Rate = lives.LastOrDefault()?.Rate ?? 0;
        lives.Add(faults);
    }

    private async Task BeginAsync(SimulatedFeed feed, Hour origin)
    {
        using var client = Client();

        clock.Set(IssueSchedule.DueAt(origin));
        await client.DropAsync(feed.History(origin));
        await client.ForecastAsync(origin);
        lives[^1].Rate = FaultRate;
    }

    private async Task LiveThroughAsync(Hour origin, SimulatedFeed feed, Queue<Func<RegionClient, Task>> requests)
    {
        if (random.NextDouble() < 0.1)
        {
            lives[^1].DieAfter(random.Next(20));
        }

        clock.Set(origin.Time);
        Courier.Take(origin, feed.At(origin));
        await Courier.DeliverAsync(origin);

        clock.Set(IssueSchedule.DueAt(origin));

        if (random.NextDouble() < 0.9 && await TryFireAsync(nameof(ForecastFunctions.QueueForecasts)))
        {
            await ComesTrueAsync(
                async () => lives[^1].IsDead || await new ForecastStore(Calm).FindAsync(Id, origin, default) is not null,
                looks: 60);
        }

        await AskAsync(requests);
        await TryFireAsync(origin.OfDay == 2 ? nameof(NightlyFunctions.QueueNightlyJobs) : nameof(EventFunctions.SendEvents));

        if (lives[^1].IsDead)
        {
            await host.DisposeAsync();
            await StartHostAsync();
        }
    }

    /// <summary>The faults end, the last files come, and the timers have their next turn.</summary>
    private async Task CalmDownAsync(Period origins)
    {
        var forecasts = new ForecastStore(Calm);
        lives[^1].Rate = 0;
        lives[^1].DieAfter(int.MaxValue);

        await Courier.DeliverAsync(origins.To + Hour.PerDay);
        await host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default);
        await ComesTrueAsync(async () => (await forecasts.MissingAsync(Id, origins, default)).Count == 0, looks: 2000);
        await host.Timers.FireAsync(nameof(NightlyFunctions.QueueNightlyJobs), default);
        await ComesTrueAsync(IsIdleAsync, looks: 2000);
    }

    private async Task AskAsync(Queue<Func<RegionClient, Task>> requests)
    {
        using var client = Client();

        if (requests.TryPeek(out var request)
            && await Record.ExceptionAsync(() => request(client)) is null)
        {
            requests.Dequeue();
        }
    }

    private async Task<bool> IsIdleAsync()
    {
        foreach (var queue in StorageNames.Queues)
        {
            if ((await Calm.Queues.GetQueueClient(queue).GetPropertiesAsync()).Value.ApproximateMessagesCount > 0)
            {
                return false;
            }
        }

        return !(await new ModelStore(Calm).ListAsync(Id, default)).Exists(one => one.Status == VersionStatus.Training)
            && !(await new SelectionStore(Calm).ListAsync(Id, default)).Exists(one => one.Status == SelectionStatus.Running);
    }

    /// <summary>As in Azure, a timer that fails is not tried again.</summary>
    private async Task<bool> TryFireAsync(string timer) =>
        await Record.ExceptionAsync(() => host.Timers.FireAsync(timer, default)) is null;
}
