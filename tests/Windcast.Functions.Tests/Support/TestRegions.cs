using System.Text;
using System.Text.Json;
using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Nightly;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Regions;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Support;

internal static class TestRegions
{
    /// <summary>Forty days into <see cref="Small"/>, two hours after a run has arrived.</summary>
    public static Hour Start { get; } = Hour.Parse("2025-02-10T07:00Z");

    /// <summary>Three farms for eighty days, on a model that trains in a moment.</summary>
    public static Region Small { get; } =
        Simulator.Create(new SimulationSettings(Farms: 3, Days: 80, Seed: 3))
            .WithSettings(settings => settings with { Model = "rpc" });

    public static string AsJson(object? value) => JsonSerializer.Serialize(value, JsonFormat.Shown);

    /// <summary>A region's whole history, as text that is equal when the histories are.</summary>
    public static string Text(this Region region)
    {
        var always = new Period(new Hour(0), new Hour(int.MaxValue));
        using var stream = new MemoryStream();

        CleanFiles.WritePower(stream, region, always);
        CleanFiles.WriteNwp(stream, region, always);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Sets the clock to just before the origin's timer, and drops all that has arrived by then.</summary>
    public static Task FeedAsync(this TestService service, RegionClient client, Region region, Hour origin)
    {
        service.Clock.Set(IssueSchedule.DueAt(origin).AddMinutes(-5));
        return client.DropFolderAsync(new SimulatedFeed(region).History(origin));
    }

    /// <summary>The stored history, once every file has been read under the present definition.</summary>
    public static async Task<Region> HistoryAsync(this TestService service, string id)
    {
        using var client = service.Region(id);
        var stored = await client.UntilAsync(async () =>
            await service.Get<RegionStore>().FindAsync(RegionId.Parse(id), default) is { Record.IsSettled: true } settled
                ? settled
                : null);

        return await service.Get<HistoryStore>().LoadAsync(stored, null, null, default);
    }

    public static async Task<List<RegionEvent>> EventsAsync(this RegionClient client, string type) =>
        [.. (await client.GetAsync<Page<RegionEvent>>("events?limit=1000")).Items.Where(one => one.Type == type)];

    /// <summary>Fires the nightly timer, and waits for its jobs.</summary>
    public static async Task RunNightAsync(this TestService service, RegionClient client)
    {
        await service.Host.Timers.FireAsync(nameof(NightlyFunctions.QueueNightlyJobs), default);
        await service.UntilDrainedAsync(client, StorageNames.NightlyQueue);
    }

    /// <summary>Waits until every job in a queue is done.</summary>
    public static Task UntilDrainedAsync(this TestService service, RegionClient client, string queue) =>
        client.UntilTrueAsync(async () =>
        (await service.Get<StorageAccount>().Queues.GetQueueClient(queue).GetPropertiesAsync())
            .Value.ApproximateMessagesCount == 0);

    /// <exception cref="DataException">The service refused.</exception>
    public static async Task<T> DeleteAsync<T>(this RegionClient client, string route)
    {
        using var reply = await client.Http.DeleteAsync(route);
        var text = await reply.Content.ReadAsStringAsync();

        return reply.IsSuccessStatusCode ? JsonSerializer.Deserialize<T>(text, JsonFormat.Shown)! : throw new DataException(text);
    }

    /// <summary>The latest forecast, once it has this number or a later one.</summary>
    public static Task<ForecastDocument> UntilIssueAsync(this RegionClient client, int issue) => client.UntilAsync(
        async () => await client.GetAsync<ForecastDocument>("forecasts/latest") is var latest && latest.Issue >= issue
            ? latest
            : null);

    public static Task UntilTrueAsync(this RegionClient client, Func<Task<bool>> condition) =>
        client.UntilAsync(async () => await condition() ? "" : null);
}
