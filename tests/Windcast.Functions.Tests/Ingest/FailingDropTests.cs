using System.IO.Compression;
using Windcast.Cli.Demo;
using Windcast.Cli.Hosting;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Functions.Ingest;
using Windcast.Functions.Nightly;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Ingest;

public sealed class FailingDropTests(FailingDropTests.TrappedService service) : IClassFixture<FailingDropTests.TrappedService>
{
    private const string Farms = "farm,capacity_mw\nnorth,20\n";
    private const string Power = "time,north\n2025-03-01T01:00Z,1\n2025-03-01T02:00Z,2\n";

    [Theory]
    [InlineData("memory", "ran out of memory")]
    [InlineData("disk", "ran out of temporary disk")]
    [InlineData("bug", "FormatException")]
    public async Task Drop_ThatThrows_FailsWithItsCause_AndIsReadOnceItCanBe(string name, string cause)
    {
        using var region = service.Region(name);
        await region.DropAsync("farms.csv", Farms);
        FailHistory(name, name switch
        {
            "memory" => new InsufficientMemoryException(),
            "disk" => new TemporaryDiskException(new IOException("No space left on device")),
            _ => new FormatException(),
        });

        var failed = await region.DropAsync("power/a.csv", Power);

        Assert.Equal(IngestStatus.Failed, failed.Status);
        Assert.Contains(cause, failed.Error);
        Assert.DoesNotContain("damaged", failed.Error);
        Assert.Equal("files/power/a.csv", Assert.Single(await region.EventsAsync(RegionEvent.FileFailed)).Subject);

        service.Trap.Fault = _ => null;
        var corrected = await region.DropAsync("power/a.csv", "time,north\n2025-03-01T02:00Z,5\n2025-03-01T03:00Z,6\n");
        await service.Get<MissedDrops>().QueueAllAsync(RegionId.Parse(name), default);
        await region.UntilTrueAsync(async () => (await OutcomesAsync(region)).All(one => one.Status == IngestStatus.Read));

        var history = await service.HistoryAsync(name);
        Assert.Equal(IngestStatus.Read, corrected.Status);
        Assert.Equal([1, 5, 6], history.Power["north"].PowerMw.Values.ToArray());
    }

    [Fact]
    public async Task Rereading_OneFileThrows_StillSettles()
    {
        using var region = service.Region("reread");
        await region.DropAsync("power/march.csv", Power);
        await region.DropAsync("power/april.csv", Power.Replace("-03-", "-04-"));

        service.Trap.Fault = request => request.Contains("/2025-04/") && request.StartsWith("PUT", StringComparison.Ordinal)
            ? new FormatException()
            : null;
        await region.DropAsync("farms.csv", Farms);
        var history = await service.HistoryAsync("reread");

        Assert.Equal([1, 2], history.Power["north"].PowerMw.Values.ToArray());
        Assert.Equal("power/april.csv", (await OutcomesAsync(region)).Single(one => one.Status == IngestStatus.Failed).Path);
    }

    [Fact]
    public async Task Job_ThatNeverEnds_LeavesAnOutcome()
    {
        var id = RegionId.Parse("poison");
        using var region = service.Region(id);
        var upload = new Upload(service.Clock.GetUtcNow(), "power/a.csv", "0123");

        await region.DropAsync("farms.csv", Farms);
        await service.Get<UploadArchive>().AddAsync(id, upload, TestFiles.TextFile(upload.Path, Power).Content, default);
        FailHistory(id, new Azure.RequestFailedException(500, "The server failed."));
        await service.Get<JobQueues>().SendAsync(StorageNames.IngestQueue, new RegionJob(id) { Upload = upload }, default);

        var outcome = await region.UntilAsync(() => service.Get<IngestLog>().FindAsync(id, upload, default));

        Assert.Equal(IngestStatus.Failed, outcome.Status);
        Assert.Contains("five attempts", outcome.Error);
    }

    [Fact]
    public async Task Night_TheFirstStepFails_RunsTheLastAndStillReportsIt()
    {
        var id = RegionId.Parse("night");
        using var region = service.Region(id);
        var segments =
            new BlobContainer(service.Get<StorageAccount>(), StorageNames.HistoryContainer).ListAsync("night/", default);
        var job = TestRegions.AsJson(new RegionJob(id) { Hour = TestRegions.Start });

        await region.DropAsync("farms.csv", Farms);
        await region.DropAsync([TestFiles.TextFile("power/a.csv", Power), TestFiles.TextFile("power/b.csv", Power)]);
        service.Trap.Fault = request => request.Contains("/drop?") && request.Contains("night/") ? new FormatException() : null;

        await Assert.ThrowsAsync<FormatException>(() => HostedFunction.All
            .Single(function => function.Name == nameof(NightlyFunctions.RunNightlyJob))
            .InvokeAsync(service.Host.Services, job, default));
        Assert.Contains("merged", Assert.Single(await segments.ToListAsync()).Name);
    }

    [Fact]
    public async Task Drop_TooLargeToHold_IsReadByRangesFromStorage()
    {
        using var region = service.Region("streamed");
        using var bytes = new MemoryStream();
        var ranges = 0;

        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, byte[] content)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }

            Add("march.csv", BinaryData.FromString(Power).ToArray());
            Add("readme.txt", new byte[BlobContent.MaxBytesInMemory]);
        }

        await region.DropAsync("farms.csv", Farms);
        service.Trap.Fault = request =>
        {
            ranges += request.StartsWith("GET", StringComparison.Ordinal) && request.Contains("/drop/streamed/") ? 1 : 0;
            return null;
        };
        await region.DropAsync([("power/large.zip", new MemoryStream(bytes.ToArray()))]);

        var history = await service.HistoryAsync("streamed");
        Assert.Equal([1, 2], history.Power["north"].PowerMw.Values.ToArray());
        Assert.InRange(ranges, 8, int.MaxValue);
    }

    private static async Task<IReadOnlyList<IngestDocument>> OutcomesAsync(RegionClient region) =>
        (await region.GetAsync<Page<IngestDocument>>("ingests")).Items;

    private void FailHistory(string region, Exception exception) =>
        service.Trap.Fault = request => request.Contains($"/history/{region}/") ? exception : null;

    public sealed class TrappedService : TestService
    {
        internal StorageTrap Trap { get; } = new();

        internal override LocalHostOptions Options => base.Options with { ConfigureStorage = Trap.AddTo };
    }
}
