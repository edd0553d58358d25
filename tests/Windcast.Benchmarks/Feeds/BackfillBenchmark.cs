using System.Globalization;
using Windcast.Cli.Fetch;
using Windcast.Cli.Shell;
using Windcast.Core.Time;
using Windcast.Feeds.Folders;
using Windcast.Feeds.Http;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Benchmarks.Feeds;

/// <summary>Runs what <c>windcast fetch --wait</c> runs, against stand-ins, on a clock that skips the waits for quota.</summary>
internal sealed class BackfillBenchmark : IBenchmark
{
    private const int Farms = 23;
    private const int RequestsBetweenSamples = 20;

    private static readonly Hour Now = Hour.Parse("2026-06-17T09:00Z");

    public string Name => "backfill";

    public string Summary => "A month, a year and two years of Open-Meteo and ENTSO-E for 23 farms: requests, repeats and memory";

    public async Task RunAsync(string[] arguments)
    {
        Console.WriteLine(
            "Days  Requests  Repeated  Throttled  Second fetch  Hours of quota  Files MB  Live heap MB  Peak MB  CPU s");

        foreach (var days in new[] { 30, 365, 730 })
        {
            await MeasureAsync(days);
        }
    }

    /// <summary>
    /// The heap and the CPU time include the stand-ins, which run in this process and keep a log of the requests.
    /// </summary>
    private static async Task MeasureAsync(int days)
    {
        var clock = new SkippingClock(Now.Time);
        var farms = Enumerable.Range(0, Farms).Select(
            farm => string.Create(CultureInfo.InvariantCulture, $"wf{farm},50,{55 + (farm / 5 * 0.5)},{8 + (farm % 5 * 0.5)}"));
        using var server = new FeedStandIn(clock);
        using var folder = new ScratchFolder()
            .Write("farms.csv", $"farm,capacity_mw,latitude,longitude\n{string.Join('\n', farms)}\n")
            .Write(
                "region.json",
                """{"feeds": [{"source": "open-meteo", "model": "ecmwf_ifs"}, {"source": "entsoe", "area": "DK1"}]}""");
        var settings = server.CreateSettings();
        var access = new ServiceAccess(name => settings.GetValueOrDefault(name));
        var cpu = Environment.CpuUsage.TotalTime;
        var heap = 0L;

        // The period ends 45 days back, so that nothing in it is due for revision while the clock skips ahead.
        async Task FetchAsync()
        {
            using var target = new FeedFolder(folder.Path);
            var fetch = new FolderFetch(target, access, clock, new Terminal(TextWriter.Null, TextWriter.Null))
            {
                From = Now - ((days + 45) * Hour.PerDay),
                To = Now - (45 * Hour.PerDay),
                WaitsForDays = true,
            };

            if ((await fetch.RunAsync(default)).FirstOrDefault(feed => feed.Error is not null) is { } failed)
            {
                throw new InvalidOperationException(failed.Error);
            }
        }

        server.OpenMeteo.Lacks = run => run.Index % 600 == 0;
        server.Intercept = (_, answer) =>
        {
            if (server.Requests.Count % RequestsBetweenSamples == 0)
            {
                heap = Math.Max(heap, GC.GetTotalMemory(forceFullCollection: true));
            }

            return answer();
        };

        await FetchAsync();
        var requests = server.Requests.ToList();
        var waited = clock.GetUtcNow() - Now.Time;
        await FetchAsync();

        var repeated = requests.Count - requests.DistinctBy(request => request.Identity).Count();
        var bytes = new DirectoryInfo(folder.Path).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

        Console.WriteLine(
            $"{days,4}  {requests.Count,8}  {repeated,8}  {requests.Count(request => request.Status == 429),9}  "
            + $"{server.Requests.Count - requests.Count,12}  {waited.TotalHours,14:0.0}  {bytes / 1e6,8:0}  {heap / 1e6,12:0.0}  "
            + $"{Gauges.PeakMegabytes(),7}  {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds,5:0}");
    }
}
