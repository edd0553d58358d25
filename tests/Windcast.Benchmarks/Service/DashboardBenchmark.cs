using MathNet.Numerics.Statistics;
using Microsoft.Playwright;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.Folders;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Tests.Dashboard;

namespace Windcast.Benchmarks.Service;

/// <summary>How long the dashboard takes to draw in Chromium, from an empty cache, with the service beside it.</summary>
internal sealed class DashboardBenchmark : IBenchmark
{
    private const int Repeats = 3;
    private const int Farms = 500;
    private const int Days = 730;

    /// <summary>Gives the page's own time of the first frame in which the selector matches.</summary>
    private const string WhenDrawn = """
        (selector) => new Promise((resolve) => {
          const painted = () => resolve(performance.now());
          const look = () => (document.querySelector(selector) ? setTimeout(painted) : requestAnimationFrame(look));
          requestAnimationFrame(look);
        })
        """;

    private static readonly Hour Origin = Hour.Parse("2025-06-20T07:00Z");

    private static readonly (string Link, string Title, string Drawn)[] Sights =
    [
        ("#new", "the page that adds a region, with no data and no chart (the peer)", ".drop"),
        ("#/large/forecast", "the forecast's fan", ".chart svg"),
        ("#/large/forecast", "the fan and the measurements", "[aria-busy=false] .chart svg"),
        ("#/large/farms", "the farms' map", ".atlas svg"),
        ("#/large/farms", "the map, a power curve, coverage and flags", "body:has(.atlas):not(:has(.loading))"),
    ];

    public string Name => "dashboard";

    public string Summary => "[DIR]  from opening the dashboard to a drawn view, with 500 farms and two years; DIR keeps them";

    public async Task RunAsync(string[] arguments)
    {
        var clock = new DemoClock();
        clock.Set(IssueSchedule.DueAt(Origin));

        using var chromium = new Chromium();
        var browser = await chromium.BrowserAsync();
        await using var azurite = await Azurite.StartAsync(arguments.FirstOrDefault(), Console.Error.WriteLine, default);
        await using var host = await BenchmarkHost.StartAsync(azurite, clock);
        using var client = new RegionClient(host.Address, "large", default);

        if (!(await client.Http.GetAsync("forecasts/latest")).IsSuccessStatusCode)
        {
            await FillAsync(host, client, clock);
        }

        foreach (var page in Sights.GroupBy(sight => sight.Link))
        {
            var visits = new List<double[]>();

            while (visits.Count <= Repeats)
            {
                visits.Add(await MillisecondsAsync(browser, new Uri(host.Address, page.Key), page.Select(sight => sight.Drawn)));
            }

            foreach (var (index, sight) in page.Index())
            {
                var times = visits.ConvertAll(visit => visit[index]);
                Console.WriteLine($"{sight.Title}: {times[0]:F0} ms at first, then {times.Skip(1).Median():F0} ms (median)");
            }
        }
    }

    /// <summary>Twenty simulated farms are the references, with weather runs. The others repeat their power.</summary>
    private static Region LargeRegion()
    {
        var start = Origin - Origin.OfDay - (Days * Hour.PerDay);
        var seed = Simulator.Create(new SimulationSettings(Farms: 20, Days + 1) { Start = start, UnmeteredFarms = 0 });
        var references = seed.Definition.Farms;
        var random = new Random(1);

        var copies = Enumerable.Range(references.Count, Farms - references.Count).ToDictionary(
            number => new Farm($"copy{number}", references[number % references.Count].Capacities)
            {
                Position = new Core.Regions.Position(50 + (4 * random.NextDouble()), 7 + (7 * random.NextDouble())),
            },
            number => seed.GetPower(references[number % references.Count]));

        var settings = seed.Definition.Settings with { Model = "rpc", Reference = [.. references.Select(farm => farm.Id)] };
        var power = seed.Power.Concat(copies.Select(copy => KeyValuePair.Create(copy.Key.Id, copy.Value))).ToDictionary();

        return new Region(new RegionDefinition("large", settings, [.. references, .. copies.Keys]), power, seed.Weather);
    }

    private static async Task FillAsync(LocalHost host, RegionClient client, DemoClock clock)
    {
        const int HoursInFile = 30 * Hour.PerDay;
        var region = LargeRegion();
        clock.Set(Origin.Time.AddHours(-2));

        async Task DropAsync(string path, Action<Stream> write)
        {
            var content = new MemoryStream();
            write(content);
            content.Position = 0;

            if ((await client.DropAsync([(path, content)])).Single().Error is { } error)
            {
                throw new InvalidOperationException(error);
            }
        }

        await DropAsync(RegionPaths.Settings, stream => CleanFiles.WriteSettings(stream, region.Definition));
        await DropAsync(RegionPaths.Farms, stream => CleanFiles.WriteFarms(stream, region.Definition));

        foreach (var from in new Period(region.MeasuredPeriod.From, Origin).Hours(HoursInFile))
        {
            var hours = new Period(from, Hour.Min(from + HoursInFile, Origin + 1));
            await DropAsync($"power/{from.Index}.csv", stream => CleanFiles.WritePower(stream, region, hours));
            await DropAsync($"nwp/{from.Index}.csv", stream => CleanFiles.WriteNwp(stream, region, hours));
        }

        await client.TrainAsync();

        foreach (var origin in new[] { Origin - 1, Origin })
        {
            clock.Set(IssueSchedule.DueAt(origin));
            await host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default);
            await client.ForecastAsync(origin);
        }
    }

    private static async Task<double[]> MillisecondsAsync(IBrowser browser, Uri address, IEnumerable<string> selectors)
    {
        await using var context = await browser.NewContextAsync();
        var page = await context.NewPageAsync();

        // Starting the tab's process is the browser's time, not the page's.
        await Task.Delay(500);
        await page.GotoAsync(address.AbsoluteUri, new() { WaitUntil = WaitUntilState.Commit });
        var milliseconds = await Task.WhenAll(selectors.Select(selector => page.EvaluateAsync<double>(WhenDrawn, selector)));

        // What this page still asks for must not slow the next one.
        await page.WaitForLoadStateAsync(LoadState.NetworkIdle, new() { Timeout = 0 });
        return milliseconds;
    }
}
