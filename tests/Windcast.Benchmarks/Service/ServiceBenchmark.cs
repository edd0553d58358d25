using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Microsoft.Extensions.DependencyInjection;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Benchmarks.Service;

/// <summary>The service's hourly work and its busiest route, on Azurite, with regions of 23 farms on the default model.</summary>
internal sealed class ServiceBenchmark : IBenchmark
{
    private const int Repeats = 12;
    private const string Version = "benchmark";

    private static readonly Hour Origin = Hour.Parse("2025-06-20T07:00Z");

    private readonly DemoClock clock = new();
    private LocalHost host = null!;
    private Forecaster forecaster = null!;

    public string Name => "service";

    public string Summary =>
        "[REGIONS]  drops and forecasts against the length of history, many regions at once, and the latest forecast under load";

    public async Task RunAsync(string[] arguments)
    {
        var training = Simulate(120);
        forecaster = Forecaster.Train(
            training, new TrainingOptions(ModelCatalog.DefaultName, ModelInputs.For(training.Definition), Origin - 168));

        await using var azurite = await Azurite.StartAsync(null, Console.Error.WriteLine, default);
        await using var started = host = await BenchmarkHost.StartAsync(azurite, clock);

        await CompareHistoriesAsync();
        await ForecastManyAsync(int.Parse(arguments.FirstOrDefault("100"), provider: null));
        await LoadAsync("regions/short/forecasts/latest", "the latest forecast, all series");
        await LoadAsync("health?limit=1", "health, which reads storage each time (the peer)");
    }

    private static Core.Regions.Region Simulate(int days) =>
        Simulator.Create(new SimulationSettings(Days: days + 2) { Start = Origin - Origin.OfDay - (days * Hour.PerDay) });

    private T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    /// <summary>Every region gets the same trained model, since training is not what is measured.</summary>
    private async Task<StoredRegion> AddRegionAsync(string name, IEnumerable<(string Path, Stream Content)> files)
    {
        var id = RegionId.Parse(name);
        using var client = new RegionClient(host.Address, name, default);
        await client.DropFolderAsync(files);

        var region = await Get<RegionStore>().GetAsync(id, default);
        var version = new ModelVersion(
            Version, TrainingReason.First, region.Model, region.References, region.Choice, clock.GetUtcNow(), Origin);
        await Get<ModelStore>().SaveAsync(id, Version, forecaster, default);
        await Get<ModelStore>().AddAsync(id, version with { Status = VersionStatus.Promoted, HadWeather = true }, default);

        return await Get<RegionStore>().UpdateAsync(
            id, record => record.WithChampion(Version, clock.GetUtcNow(), null) with { TrainedChoice = region.Choice }, default);
    }

    private async Task CompareHistoriesAsync()
    {
        clock.Set(Origin.Time);
        var regions = new List<(StoredRegion Region, SimulatedFeed Feed, int Days, List<double> Drops, List<double> Forecasts)>();

        foreach (var (name, days) in new[] { ("short", 90), ("long", 900) })
        {
            var feed = new SimulatedFeed(Simulate(days));
            regions.Add((await AddRegionAsync(name, feed.History(Origin)), feed, days, [], []));
        }

        foreach (var origin in new Period(Origin + 1, Origin + 1 + Repeats).Hours())
        {
            clock.Set(IssueSchedule.DueAt(origin));

            foreach (var (region, feed, _, drops, forecasts) in regions)
            {
                foreach (var (path, content) in feed.At(origin))
                {
                    // Outside the drop folder, so that the trigger does not read it at the same time.
                    var blob = new BlobContainer(Get<StorageAccount>(), StorageNames.SelectionContainer)[$"{region.Id}/{path}"];
                    await blob.UploadAsync(content, metadata: DropFolder.MetadataFor(clock.GetUtcNow()));
                    drops.Add(await Gauges.MillisecondsAsync(() => Get<Ingestor>().IngestAsync(blob, default)));
                }

                forecasts.Add(await Gauges.MillisecondsAsync(
                    () => Get<ForecastIssuer>().IssueAsync(region.Id, origin, issue: 1, request: null, default)));
            }
        }

        foreach (var (_, _, days, drops, forecasts) in regions)
        {
            Console.WriteLine($"{days} days of history: a drop {drops.Median():F0} ms, a forecast {forecasts.Median():F0} ms");
        }
    }

    private async Task ForecastManyAsync(int count)
    {
        var origin = Origin + Repeats + 1;
        var files = new SimulatedFeed(Simulate(55))
            .History(origin)
            .Select(file => (file.Path, Bytes: ((MemoryStream)file.Content).ToArray()))
            .ToList();
        clock.Set(origin.Time);

        await Parallel.ForAsync(0, count - 2, new ParallelOptions { MaxDegreeOfParallelism = 6 }, async (index, _) =>
            await AddRegionAsync($"r{index}", files.Select(file => (file.Path, (Stream)new MemoryStream(file.Bytes)))));

        clock.Set(IssueSchedule.DueAt(origin));
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var peak = 0L;

        var milliseconds = await Gauges.MillisecondsAsync(async () =>
        {
            await host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default);

            foreach (var id in await Get<RegionStore>().IdsAsync(default))
            {
                while (await Get<ForecastStore>().FindAsync(id, origin, default) is null)
                {
                    peak = Math.Max(peak, Environment.WorkingSet);
                    await Task.Delay(100);
                }
            }
        });

        Console.WriteLine(
            $"{count} regions, from the timer to the last forecast: {milliseconds / 1000:F1} s, at most {peak >> 20} MB");
        await Task.Delay(TimeSpan.FromSeconds(5));
    }

    /// <summary>Requests start on time whether or not earlier ones have been answered.</summary>
    private async Task LoadAsync(string route, string title)
    {
        const int PerSecond = 200;
        const int WarmUp = 2 * PerSecond;

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.BaseAddress = new Uri(host.Address, "api/");
        var requests = new List<Task<double>>();

        for (var watch = Stopwatch.StartNew(); requests.Count < WarmUp + (10 * PerSecond); await Task.Delay(2))
        {
            while (requests.Count < watch.Elapsed.TotalSeconds * PerSecond)
            {
                requests.Add(Gauges.MillisecondsAsync(() => http.GetByteArrayAsync(route)));
            }
        }

        var times = (await Task.WhenAll(requests))[WarmUp..];
        Console.WriteLine(
            $"{PerSecond} requests a second for {title}: median {times.Median():F1} ms, p99 {times.Percentile(99):F1} ms");
    }
}
