using System.Diagnostics;
using System.Globalization;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Testing;

namespace Windcast.Benchmarks.Service;

/// <summary>The service selects, and trains on the choice, in a new process with an Azure instance's memory.</summary>
internal sealed class ScaleBenchmark : IBenchmark
{
    /// <summary>.NET gives its heap three quarters of a container, which is 1,536 MB of an instance's 2,048.</summary>
    private const long HeapBytes = 1536L << 20;

    /// <summary>The case that trains on all farms, without a selection.</summary>
    private const string WeekAhead = "week-ahead";

    private static readonly Hour End = Hour.Parse("2026-01-01");

    public string Name => "scale";

    public string Summary =>
        "[FARMS DAYS [DIR]] | week-ahead  select and train within 2 GB, as farms and history grow; DIR keeps the history";

    public async Task RunAsync(string[] arguments)
    {
        if (arguments is ["--measure", var storage, var region])
        {
            await MeasureAsync(storage, region);
            return;
        }

        if (arguments is [WeekAhead])
        {
            await RunCaseAsync(WeekAhead, SimulateWeekAhead, directory: null);
            return;
        }

        (int Farms, int Days)[] sizes = arguments is [var farms, var days, ..]
            ? [(int.Parse(farms, CultureInfo.InvariantCulture), int.Parse(days, CultureInfo.InvariantCulture))]
            : [(23, 365), (23, 3650), (230, 365), (2000, 365)];

        foreach (var size in sizes)
        {
            await RunCaseAsync(
                $"{size.Farms}-farms-{size.Days}-days", () => Simulate(size.Farms, size.Days), arguments.ElementAtOrDefault(2));
        }
    }

    private static Region Simulate(int farms, int days) =>
        Simulator.Create(new SimulationSettings(farms, days) { Start = End - (days * Hour.PerDay) });

    /// <summary>Three years of three providers' week-long runs, which is more than an instance can learn from.</summary>
    private static Region SimulateWeekAhead()
    {
        var region = NoisyProviders.Lengthen(Simulate(23, 3 * 365), Forecast.MaxHorizon);
        var settings = region.Definition.Settings with { HorizonHours = Forecast.MaxHorizon };

        return region.With(
            new RegionDefinition(WeekAhead, settings, region.Definition.Farms),
            providers: [.. Enumerable.Range(1, 3).Select(seed => NoisyProviders.Create(region, $"provider{seed}", seed))]);
    }

    private async Task RunCaseAsync(string id, Func<Region> simulate, string? directory)
    {
        using var folder = new ScratchFolder();
        await using var azurite = await Azurite.StartAsync(directory ?? folder.Path, _ => { }, default);
        await StoredSimulation.EnsureAsync(azurite, id, simulate);

        Console.WriteLine(id);

        var start = new ProcessStartInfo(Environment.ProcessPath!, [Name, "--measure", azurite.ConnectionString, id]);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}";

        using var child = Process.Start(start)!;
        await child.WaitForExitAsync();
    }

    private static async Task MeasureAsync(string storage, string id)
    {
        var clock = new DemoClock();
        clock.Set(IssueSchedule.DueAt(End - 1));

        // Work that runs out of memory is tried again, so only the log would show it.
        var options = new LocalHostOptions(storage) { Clock = clock, Log = line => Console.WriteLine($"    {line}") };
        await using var host = await LocalHost.StartAsync(options, default);
        using var client = new RegionClient(host.Address, id, default);

        var route = id == WeekAhead ? "models" : $"selections/{await SelectAsync(client)}/apply";
        var version = await TimeAsync("training", () => client.TrainAsync(route));
        Console.WriteLine($"    {version.Model}: {version.Status} {version.Note}");

        await TimeAsync("first forecast", () => client.ForecastAsync(End - 1));
    }

    private static async Task<string> SelectAsync(RegionClient client)
    {
        var selection = await TimeAsync("selection", () => client.SelectAsync(new { maxFarms = 20 }));

        Console.WriteLine($"    {selection.Status}, {selection.Chosen?.Count} farms chosen {selection.Error}");
        return selection.Id;
    }

    private static async Task<T> TimeAsync<T>(string name, Func<Task<T>> work)
    {
        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var result = await work();
        var cpu = Environment.CpuUsage.TotalTime - cpuBefore;

        Console.WriteLine(
            $"  {name}: {Stopwatch.GetElapsedTime(started).TotalSeconds:F0} s, {cpu.TotalSeconds:F0} s of CPU; "
            + $"peak working set so far {Gauges.PeakMegabytes()} MB");
        return result;
    }
}
