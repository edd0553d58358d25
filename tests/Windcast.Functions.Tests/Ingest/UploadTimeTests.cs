using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Windcast.Cli.Demo;
using Windcast.Cli.Hosting;
using Windcast.Formats.History;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Ingest;

public sealed class UploadTimeTests(UploadTimeTests.OnRealTime service) : IClassFixture<UploadTimeTests.OnRealTime>
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(250, 250)]
    [InlineData(-250, 0)]
    [InlineData(5_000, 999)]
    [InlineData(600_000, 0)]
    [InlineData(-86_400_000, 0)]
    public void UploadTime_StaysWithinTheBlobsOwnSecond(int notedMs, int expectedMs) =>
        Assert.Equal(expectedMs, (int)(DropFolder.UploadTime(Noon.AddMilliseconds(notedMs), Noon) - Noon).TotalMilliseconds);

    [Fact]
    public async Task Farms_RestoredByAServerSideCopy_AreInForce()
    {
        using var region = service.Region("restored");
        var (blob, backup) = (Blob("restored"), service.Get<StorageAccount>().Blobs.GetBlobContainerClient("backup"));

        await backup.CreateAsync();
        await region.DropAsync("farms.csv", Farms(10));
        await CopyAsync(blob, backup.GetBlobClient("farms.csv"));
        await region.DropAsync("farms.csv", Farms(20));
        await Task.Delay(TimeSpan.FromSeconds(1));
        await CopyAsync(backup.GetBlobClient("farms.csv"), blob);
        await UntilLoggedAsync(region, uploads: 3);

        Assert.Equal(10, await CapacityAsync(region));
    }

    [Fact]
    public async Task Farms_FromAFastClock_GiveWayToALaterCorrection()
    {
        using var region = service.Region("fast");

        await service.Get<DropFolder>().PutAsync(
            RegionId.Parse("fast"), "farms.csv", Content(10), DateTimeOffset.UtcNow.AddHours(1), default);
        await service.Get<Ingestor>().IngestAsync(Blob("fast"), default);
        await region.DropAsync("farms.csv", Farms(20));

        Assert.Equal(20, await CapacityAsync(region));
    }

    [Fact]
    public async Task Farms_ReadAfterALaterUpload_SayThatTheyAreNotInForce()
    {
        var (id, earlier) = (RegionId.Parse("outranked"), new Upload(Noon.AddYears(-1), "farms.csv", "0123"));
        using var region = service.Region(id);

        await region.DropAsync("farms.csv", Farms(20));
        await service.Get<UploadArchive>().AddAsync(id, earlier, Content(10), default);
        await service.Get<Ingestor>().IngestArchivedAsync(id, earlier, default);

        Assert.Contains(
            "not in force", Assert.Single((await service.Get<IngestLog>().FindAsync(id, earlier, default))!.Warnings));
        Assert.Equal(20, await CapacityAsync(region));
    }

    [Fact]
    public async Task Drop_ThatAnEarlierReleaseLoggedUnderItsNotedTime_IsNotReadAsANewUpload()
    {
        var (id, log, noted) = (RegionId.Parse("moved"), service.Get<IngestLog>(), Noon.AddYears(-1));

        await log.PutAsync(id, new IngestOutcome(new Upload(noted, "farms.csv", "0123"), 1, IngestStatus.Read), default);
        await Blob(id).UploadAsync(Content(10), new BlobUploadOptions { Metadata = DropFolder.MetadataFor(noted) });
        await service.Get<Ingestor>().IngestAsync(Blob(id), default);

        Assert.Single(await log.ListAsync(id, default).ToListAsync());
        Assert.Empty(await service.Get<UnreadDrops>().FindAsync(id, DateTimeOffset.MinValue, DateTimeOffset.MaxValue, default));
    }

    [Fact]
    public async Task Farms_WithAMisplacedFarm_AreLoggedWithAWarning()
    {
        const string Text = "farm,capacity_mw,latitude,longitude\na,1,54,9\nb,1,53,10\nc,1,9.5,53.5\n";

        await Blob("misplaced").UploadAsync(BinaryData.FromString(Text));
        await service.Get<Ingestor>().IngestAsync(Blob("misplaced"), default);

        var outcome = Assert.Single(await service.Get<IngestLog>().ListAsync(RegionId.Parse("misplaced"), default).ToListAsync());
        Assert.Contains("look swapped", Assert.Single(outcome.Warnings));
    }

    private static string Farms(int capacity) => $"farm,capacity_mw\nnorth,{capacity}\n";

    private static Stream Content(int capacity) => BinaryData.FromString(Farms(capacity)).ToStream();

    private static async Task CopyAsync(BlobClient source, BlobClient target) =>
        await (await target.StartCopyFromUriAsync(source.Uri)).WaitForCompletionAsync();

    private static async Task<double> CapacityAsync(RegionClient region) =>
        (await region.GetAsync<RegionDocument>($"../{region.Http.BaseAddress!.Segments[^1].TrimEnd('/')}")).CapacityMw;

    private static Task UntilLoggedAsync(RegionClient region, int uploads) =>
        region.UntilTrueAsync(async () => (await region.GetAsync<Page<IngestDocument>>("ingests")).Items.Count == uploads);

    private BlobClient Blob(string region) => service.Get<DropFolder>().BlobAt(RegionId.Parse(region), "farms.csv");

    public sealed class OnRealTime : TestService
    {
        internal override LocalHostOptions Options => base.Options with { Clock = TimeProvider.System };
    }
}
