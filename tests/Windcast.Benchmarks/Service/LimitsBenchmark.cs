using System.Diagnostics;
using System.IO.Compression;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Cli.Transfer;
using Windcast.Functions.Ingest;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using Windcast.Testing;

namespace Windcast.Benchmarks.Service;

/// <summary>The heaviest work that meets on one Azure instance, in a <c>serve</c> process with capped memory and disk.</summary>
internal sealed class LimitsBenchmark : IBenchmark
{
    private const string Farms = "farm,capacity_mw,latitude,longitude\nnorth,20,54,9\nsouth,10,48,11\n";

    public string Name => "limits";

    public string Summary => "grib | gzip [TEMP] | training [DAYS]  two GFS steps, or two trainings, at once under caps";

    public async Task RunAsync(string[] arguments)
    {
        using var folder = new ScratchFolder();
        await using var azurite = await Azurite.StartAsync(folder["storage"], _ => { }, default);
        var scenario = arguments.FirstOrDefault("grib");

        // Only gzip gets any temporary disk. To cap it, name a folder on a volume of 0.8 GB.
        var temporary = scenario == "gzip"
            ? arguments.ElementAtOrDefault(1) ?? Directory.CreateDirectory(folder["temp"]).FullName
            : folder["absent"];

        // .NET gives its heap three quarters of a container, which is 1,536 MB of an instance's 2,048.
        var heapMegabytes = scenario == "training" ? 1536L : 256L;
        var environment = new Dictionary<string, string>
        {
            ["Windcast__ForecastOnArrival"] = "false",
            ["DOTNET_GCHeapHardLimit"] = $"{heapMegabytes << 20:X}",
            ["TMPDIR"] = temporary,
            ["TMP"] = temporary,
        };

        using var service =
            new ToolProcess(["serve", "--storage", azurite.ConnectionString, "--port", "0", "--json"], environment);
        var address = await service.AddressAsync();
        var account = StorageAccount.FromConnectionString(azurite.ConnectionString);

        await (scenario == "training"
            ? TrainTwoAsync(address, folder, days: arguments.ElementAtOrDefault(1) ?? "1098")
            : DropTwoStepsAsync(address, account, folder, temporary, isPacked: scenario == "gzip"));

        Console.WriteLine($"The service's peak memory: {service.PeakMegabytes} MB, with its heap capped at {heapMegabytes} MB");
    }

    private static async Task DropTwoStepsAsync(
        Uri address, StorageAccount account, ScratchFolder folder, string temporary, bool isPacked)
    {
        var (id, drops) = (RegionId.Parse("gfs"), new DropFolder(account));
        using var client = new RegionClient(address, id, default);
        await client.DropAsync([("farms.csv", BinaryData.FromString(Farms).ToStream())]);

        int[] leads = [1, 2];

        foreach (var lead in leads)
        {
            await using var file = File.Create(folder[$"{lead}"]);
            await using Stream target = isPacked ? new GZipStream(file, CompressionLevel.NoCompression) : file;
            GfsStep.Write(target, lead);
        }

        await Task.WhenAll(leads.Select(async lead =>
        {
            await using var file = File.OpenRead(folder[$"{lead}"]);
            await drops.PutAsync(id, $"nwp/gfs.f00{lead}", file, DateTimeOffset.UtcNow, default);
        }));

        var (started, peakDisk) = (Stopwatch.GetTimestamp(), 0L);
        var outcomes = await client.UntilAsync(async () =>
        {
            peakDisk = Math.Max(peakDisk, BytesIn(temporary));
            var logged = (await client.GetAsync<Page<IngestDocument>>("ingests")).Items;
            return logged.Count > leads.Length ? logged : null;
        });

        foreach (var outcome in outcomes.Take(leads.Length))
        {
            Console.WriteLine(
                $"{outcome.Path}, {outcome.Bytes >> 20} MB: {outcome.Status}, {outcome.Rows} fields {outcome.Error}");
        }

        var regions = new RegionStore(account, new UploadArchive(account));
        var history =
            await new HistoryStore(account, regions).LoadAsync(await regions.GetAsync(id, default), null, null, default);

        Console.WriteLine($"Farms with wind in the history: {history.Weather.Count(farm => farm.Value.Length > 0)} of 2");
        Console.WriteLine($"{Stopwatch.GetElapsedTime(started).TotalSeconds:F0} s, and {peakDisk >> 20} MB of temporary disk");
    }

    private static async Task TrainTwoAsync(Uri address, ScratchFolder folder, string days)
    {
        using var simulate = new ToolProcess(["simulate", folder["region"], "--farms", "23", "--days", days]);
        await simulate.EndAsync();

        using var first = new RegionClient(address, "first", default);
        using var second = new RegionClient(address, "second", default);
        await first.DropFolderAsync(new FolderDrop(folder["region"]).Open());
        await second.DropFolderAsync(new FolderDrop(folder["region"]).Open());

        foreach (var version in await Task.WhenAll(first.TrainAsync(), second.TrainAsync()))
        {
            Console.WriteLine($"{version.Model} on {days} days of 23 farms: {version.Status} {version.Note}");
        }
    }

    private static long BytesIn(string folder) => Directory.Exists(folder)
        ? new DirectoryInfo(folder).GetFiles().Where(file => file.Exists).Sum(file => file.Length)
        : 0;
}
