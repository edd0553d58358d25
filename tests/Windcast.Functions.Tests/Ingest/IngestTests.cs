using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Formats.History;
using Windcast.Functions.Farms;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using Windcast.Testing;

using static Windcast.Functions.Tests.Support.TestFiles;

namespace Windcast.Functions.Tests.Ingest;

public class IngestTests(TestService service) : IClassFixture<TestService>
{
    private const string Farms = "farm,capacity_mw\nnorth,20\nsouth,10\n";

    private static readonly Hour Midnight = Hour.Parse("2025-03-01");

    /// <summary>Each needs another to be read rightly: the zone, a source entry, or the rest of its hour.</summary>
    private static readonly (string Path, string Text)[] Files =
    [
        ("farms.csv", Farms),
        (
            "region.json",
            """
            {"timeZone":"Europe/Berlin","sources":[{"files":"power/scada*","farm":"south","columns":{"t":"time","p":"power_kw"}}]}
            """),
        ("power/first-half.csv", "time,north\n2025-03-01 01:15,4\n2025-03-01 01:30,6\n"),
        ("power/second-half.csv", "time,north\n2025-03-01 01:45,8\n2025-03-01 02:00,10\n"),
        ("power/scada.csv", "t,p\n2025-03-01 00:00,2500\n2025-03-01 01:00,3500\n"),
        ("nwp/run.csv", "farm,run_time,lead_hours,u10,v10\nnorth,2025-03-01T00:00Z,1,3,4\nnorth,2025-03-01T00:00Z,2,6,8\n"),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Drops_InAnyOrderAndProcessedTwice_LeaveTheHistoryOfTheFolder(int seed)
    {
        var id = RegionId.Parse($"order-{seed}");
        using var region = service.Region(id);
        using var folder = new ScratchFolder();

        var files = Files.ToArray();
        new Random(seed).Shuffle(files);

        foreach (var (path, text) in files)
        {
            folder.Write(path, text);
            await region.DropAsync(path, text);
        }

        await Task.WhenAll(
            files.Select(file => service.Get<Ingestor>().IngestAsync(service.Get<DropFolder>().BlobAt(id, file.Path), default)));
        var history = await service.HistoryAsync(id);

        Assert.Equal(7, history.Power["north"].PowerMw[Midnight + 1]);
        Assert.Equal(2.5, history.Power["south"].PowerMw[Midnight - 1]);
        Assert.Equal(RegionFolder.Read(folder.Path).Region.Text(), history.Text());
        Assert.Equal(
            Enumerable.Repeat(IngestStatus.Read, 6),
            (await region.GetAsync<Page<IngestDocument>>("ingests")).Items.Select(one => one.Status));
    }

    [Fact]
    public async Task AnOutcome_UnderAnEarlierDefinition_ThatIsLoggedLast_DoesNotStand()
    {
        var (id, log, files) = (RegionId.Parse("slow"), service.Get<IngestLog>(), Files.ToDictionary());
        using var region = service.Region(id);
        Task<IngestOutcome> NewestOfScadaAsync() =>
            log.ListAsync(id, default).FirstAsync(outcome => outcome.Upload.Path == "power/scada.csv").AsTask();

        await region.DropAsync("farms.csv", Farms);
        await region.DropAsync("power/scada.csv", files["power/scada.csv"]);
        var earlier = await NewestOfScadaAsync();
        await region.DropAsync("region.json", files["region.json"]);
        await service.HistoryAsync(id);
        await log.PutAsync(id, earlier, default);

        Assert.Equal((IngestStatus.Refused, IngestStatus.Read), (earlier.Status, (await NewestOfScadaAsync()).Status));
    }

    [Fact]
    public async Task AMalformedFile_IsLoggedWithItsLine_ChangesNothingAndHoldsNothingUp()
    {
        using var region = service.Region("malformed");
        await region.DropAsync("farms.csv", Farms);

        var refused = await region.DropAsync("power/bad.csv", "time,north\n2025-03-01T01:00Z,1\n2025-03-01T02:00Z,plenty\n");
        await region.DropAsync("power/good.csv", "time,north\n2025-03-01T03:00Z,3\n2025-03-01T04:00Z,4\n");

        Assert.Equal(IngestStatus.Refused, refused.Status);
        Assert.Matches("power/bad.csv.*line 3.*plenty", refused.Error);
        var history = await service.HistoryAsync("malformed");
        Assert.Equal([3, 4], history.Power["north"].PowerMw.Values.ToArray());
        Assert.Equal("files/power/bad.csv", Assert.Single(await region.EventsAsync(RegionEvent.FileRefused)).Subject);
    }

    [Fact]
    public async Task ABadDefinition_IsRefused_AndTheOneBeforeStands()
    {
        using var region = service.Region("definition");
        await region.DropAsync("farms.csv", Farms);

        var farms = await region.DropAsync("farms.csv", "farm,capacity_mw\nnorth,-1\n");
        var settings = await region.DropAsync("region.json", """{"model":"crystal-ball"}""");

        Assert.Equal((IngestStatus.Refused, IngestStatus.Refused), (farms.Status, settings.Status));
        Assert.Equal(30, (await region.GetAsync<RegionDocument>("../definition")).CapacityMw);
    }

    [Fact]
    public async Task ACorrection_UnderTheSameName_ReplacesOnlyItsOwnHoursAndSurvivesRereading()
    {
        using var region = service.Region("correction");
        await region.DropAsync("farms.csv", Farms);
        await region.DropAsync("power/latest.csv", "time,north\n2025-03-01T01:00Z,1\n2025-03-01T02:00Z,2\n");
        await region.DropAsync("power/latest.csv", "time,north\n2025-03-01T02:00Z,5\n2025-03-01T03:00Z,6\n");
        await region.DropAsync("farms.csv", Farms + "east,5\n");

        var history = await service.HistoryAsync("correction");
        Assert.Equal([1, 5, 6], history.Power["north"].PowerMw.Values.ToArray());
    }

    [Fact]
    public async Task Put_EachHourUnderOneName_FasterThanTheTriggerReads_LosesNoHour()
    {
        using var region = service.Region("one-name");
        await region.DropAsync("farms.csv", Farms);

        var outcomes = await region.DropAsync(
            Enumerable.Range(1, 6).Select(hour => TextFile("power/latest.csv", $"time,north\n{Midnight + hour},{hour}\n")));

        var history = await service.HistoryAsync("one-name");

        Assert.Equal(6, outcomes.Count);
        Assert.Equal([1, 2, 3, 4, 5, 6], history.Power["north"].PowerMw.Values.ToArray());
    }

    [Fact]
    public async Task Measurements_TheTotalIsMonthsLate_AreUnknownRatherThanTheFarmsSum()
    {
        using var region = service.Region("late-total");
        await region.DropAsync("farms.csv", Farms);
        await region.DropAsync("power/total.csv", "time,total\n2025-01-01T01:00Z,9\n2025-01-01T02:00Z,8\n");
        await region.DropAsync("power/farms.csv", "time,north,south\n2025-03-01T01:00Z,1,2\n2025-03-01T02:00Z,3,4\n");

        var total = await region.GetAsync<MeasurementsDocument>("measurements?from=2025-03-01T01:00Z");
        var north = await region.GetAsync<MeasurementsDocument>("measurements?from=2025-03-01T01:00Z&series=north");

        Assert.Equal([double.NaN, double.NaN], total.PowerMw);
        Assert.Equal([1, 3], north.PowerMw);
    }

    [Fact]
    public async Task Ingests_AFaultThatOnlyOtherFilesShow_NamesIt()
    {
        using var region = service.Region("findings");
        await region.DropAsync("farms.csv", Farms);

        var hours = Enumerable.Range(0, 30)
            .Select(hour => TextFile($"power/{hour:00}.csv", $"time,north\n{Midnight + hour},{(hour < 4 ? hour + 1 : 7.125)}\n"));

        var outcomes = await region.DropAsync(hours);

        Assert.Contains("stuck", Assert.Single(outcomes.Single(outcome => outcome.Path == "power/29.csv").Findings));
        Assert.Empty(outcomes.Single(outcome => outcome.Path == "power/00.csv").Findings);
    }

    [Fact]
    public async Task Compaction_TwiceAtOnceBesideDropsAndReads_LosesNothing()
    {
        using var region = service.Region("compaction");
        await region.DropAsync("farms.csv", Farms);

        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse("compaction"), default);
        var history = service.Get<HistoryStore>();
        Task CompactAsync() => history.CompactAsync(stored, null, minSegments: 2, DateTimeOffset.MaxValue, default);
        async Task<double[]> ReadAsync() =>
            (await history.LoadAsync(stored, null, null, default)).Power["north"].PowerMw.Values.ToArray();

        await region.DropAsync("power/0.csv", $"time,north\n{Midnight},0\n");

        for (var hour = 1; hour < 8; hour++)
        {
            var reading = ReadAsync();
            await Task.WhenAll(
                region.DropAsync($"power/{hour}.csv", $"time,north\n{Midnight + hour},{hour}\n"), CompactAsync(), CompactAsync());
            Assert.InRange((await reading).Count(double.IsFinite), hour, hour + 1);
        }

        await CompactAsync();

        var all = await ReadAsync();
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], all);
        Assert.Single(
            await new BlobContainer(service.Get<StorageAccount>(), StorageNames.HistoryContainer)
                .ListAsync("compaction/", default)
                .ToListAsync());
    }

    [Fact]
    public async Task Compaction_OfAMonthThatTakesSeveralBlobs_LosesNothing_AndIsNotRepeated()
    {
        using var region = service.Region("pieces");
        await region.DropAsync("farms.csv", Farms);

        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse("pieces"), default);
        var history = service.Get<HistoryStore>();
        var (first, hours) = (Hour.Parse("2025-01-01"), 700);

        foreach (var height in new[] { 10, 100 })
        {
            var upload = new Upload(DateTimeOffset.UtcNow, $"nwp/{height}.csv", "");
            var samples =
                from run in Enumerable.Range(0, hours)
                from lead in Enumerable.Range(0, 380)
                select new Sample((first + run).Index * Sample.MinutesPerHour, lead, height / 10);

            var track = new Track(new Channel("north", Quantity.Speed, height), upload, samples.ToArray());
            await history.AddAsync(stored, upload, new Segment([track]), default);
        }

        async Task<List<string>> CompactAsync()
        {
            await history.CompactAsync(stored, null, minSegments: 2, DateTimeOffset.MaxValue, default);
            return await new BlobContainer(service.Get<StorageAccount>(), StorageNames.HistoryContainer)
                .ListAsync("pieces/", default)
                .Select(blob => blob.Name)
                .ToListAsync();
        }

        var merged = await CompactAsync();
        var runs = (await history.LoadAsync(stored, null, null, default)).Weather["north"];

        Assert.Equal(2, merged.Count(name => name.Contains("merged", StringComparison.Ordinal)));
        Assert.Equal(merged, await CompactAsync());
        Assert.Equal(hours, runs.Count(run => (run.At(379, 10).Speed, run.At(379, 100).Speed) == (1, 10)));
    }
}
