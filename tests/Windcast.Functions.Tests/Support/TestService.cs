using Microsoft.Extensions.DependencyInjection;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;

namespace Windcast.Functions.Tests.Support;

/// <summary>
/// The deployed functions in the local host, on an empty Azurite and a clock that the test sets. Timers fire only
/// when a test fires them. As a class fixture it serves tests that each keep to their own region.
/// </summary>
public class TestService : IAsyncLifetime
{
    /// <summary>A wait that lasts this long has failed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(12);

    private Azurite azurite = null!;

    internal DemoClock Clock { get; } = new();

    internal LocalHost Host { get; private set; } = null!;

    internal System.Collections.Concurrent.ConcurrentQueue<string> Log { get; } = [];

    /// <summary>App settings without their <c>Windcast:</c>. Regions wait for the test to train and forecast them.</summary>
    protected Dictionary<string, string?> Settings { get; } = new() { [nameof(WindcastOptions.ForecastOnArrival)] = "false" };

    internal virtual LocalHostOptions Options => new(azurite.ConnectionString)
    {
        Clock = Clock,
        Settings = Settings.ToDictionary(setting => $"{WindcastOptions.Section}:{setting.Key}", setting => setting.Value),
        MaxPollInterval = TimeSpan.FromMilliseconds(400),
        Log = Log.Enqueue,
    };

    public virtual async Task InitializeAsync()
    {
        azurite = await AzuritePool.TakeAsync();
        Host = await LocalHost.StartAsync(Options, CancellationToken.None);
    }

    public virtual async Task DisposeAsync()
    {
        await Host.DisposeAsync();
        await AzuritePool.ReturnAsync(azurite);
    }

    internal RegionClient Region(string id) => new(Host.Address, id, new CancellationTokenSource(Patience).Token);

    internal T Get<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    /// <summary>
    /// Sets the clock to when the origin's forecast is due, fires the timer, and waits for the region's forecast.
    /// </summary>
    internal async Task<ForecastDocument> IssueAsync(RegionClient region, Hour origin)
    {
        Clock.Set(IssueSchedule.DueAt(origin));
        await Host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), CancellationToken.None);
        return await region.ForecastAsync(origin);
    }
}
