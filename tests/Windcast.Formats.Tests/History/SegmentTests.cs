using Parquet;
using Parquet.Schema;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Tests.History;

public sealed class SegmentTests
{
    private static readonly Made Made = new();

    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5];

    [Fact]
    public void Build_Corrections_WinForTheMinutesThatTheyCover()
    {
        var quarters = "time,north\n" + Made.Rows("2026-03-14 00:15", 15, 1, 1, 1, 1, 1, 1, 1, 1);
        var hour = "start,end,north\n2026-03-14 01:00,2026-03-14 02:00,7\n";

        Made.Power(quarters, "time,north\n2026-03-14 01:00,5\n", hour).Has("north", "2026-03-14T01:00Z", 2, 7);
        Made.Power(hour, quarters, "time,north\n2026-03-14 01:00,\n").Has("north", "2026-03-14T01:00Z", 1, 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Build_AnyOrderRepetitionOrCompaction_GivesTheSameRegion(int seed)
    {
        var random = new Random(seed);
        var drops = Drops(random);
        Segment[] shuffled =
            [.. drops, .. drops.Take(9), .. drops.SelectMany(drop => drop.ByMonth().Select(month => month.Segment))];
        random.Shuffle(shuffled);
        var compacted = shuffled.Chunk(7).Select(chunk => Segment.Merge(chunk, DateTimeOffset.MaxValue));
        var stored = await Task.WhenAll(
            Segment.Merge(compacted, DateTimeOffset.MaxValue).ByMonth().Select(month => StoreAsync(month.Segment)));

        Assert.Equal(Describe(drops), Describe(shuffled));
        Assert.Equal(Describe(drops), Describe(stored));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Merge_Cutoff_KeepsEveryLaterStateAndIsCommutativeAndIdempotent(int seed)
    {
        var drops = Drops(new Random(seed));
        var cutoff = DateTimeOffset.UnixEpoch.AddMinutes(20);
        var merged = Segment.Merge(drops, cutoff);

        static List<(Channel, Upload, Sample)> Rows(params IEnumerable<Segment> segments) =>
            [
                .. segments
                    .SelectMany(segment => segment.Tracks)
                    .SelectMany(track => track.Samples.ToArray().Select(sample => (track.Channel, track.Upload, sample))),
            ];

        Assert.Equal(Rows(merged), Rows(Segment.Merge([.. Enumerable.Reverse(drops), merged, merged], cutoff)));
        Assert.True(Rows(merged).Count < Rows(drops).Count);
        Assert.All(
            [20, 25, 39],
            minute =>
                Assert.Equal(
                    Describe(drops.Take(minute + 1)),
                    Describe([merged.UploadedBy(DateTimeOffset.UnixEpoch.AddMinutes(minute))])));
    }

    [Fact]
    public void ByMonth_ReadingsAndRuns_GoByStampAndRunTime()
    {
        var power = Made.Read("power/a.csv", "time,north\n" + Made.Rows("2026-03-31 23:00", 15, 1, 2, 3)).Segment;
        var run = Made.Read("nwp/a.csv", "farm,run_time,lead_hours,speed10\nnorth,2026-03-31T12:00Z,40,5\n").Segment;

        Assert.Equal(new Period(Hour.Parse("2026-03-31T23:00Z"), Hour.Parse("2026-04-01T01:00Z")), power.Period);
        Assert.Equal(
            [("2026-03", 1), ("2026-04", 2)],
            power.ByMonth().Select(month => (month.Month, month.Segment.Tracks[0].Samples.Length)));
        Assert.Equal("2026-03", Assert.Single(run.ByMonth()).Month);
    }

    [Fact]
    public async Task ReadAsync_EmptySegment_IsEmpty() => Assert.True((await StoreAsync(Segment.Empty)).IsEmpty);

    [Fact]
    public async Task ReadAsync_LaterVersionOrOtherBytes_IsRefused()
    {
        var later = new MemoryStream();

        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(new DataField<int>("other")), later))
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["windcast.version"] = "3" };
        }

        Assert.Contains(
            "format 3",
            (await Assert.ThrowsAsync<DataException>(() => Segment.ReadAsync(new MemoryStream(later.ToArray())))).Message);
        Assert.Contains(
            "damaged", (await Assert.ThrowsAsync<DataException>(() => Segment.ReadAsync(Made.Bytes("not a segment")))).Message);
    }

    [Theory]
    [InlineData(
        """{ "name": "N", "model": "rpc", "reference": ["north"], "nwpDelayHours": 1, "totalDelayHours": 2 }""",
        Made.TwoFarms,
        true)]
    [InlineData(
        "{}",
        "farm,capacity_mw,latitude,longitude,online,subregion,name\nsouth,30,50.5,-1.5,no,a,S\nnorth,20,52.5,1.5,no,b,N\n",
        true)]
    [InlineData("""{ "timeZone": "Europe/Oslo" }""", Made.TwoFarms, false)]
    [InlineData("""{ "stamps": "start" }""", Made.TwoFarms, false)]
    [InlineData("""{ "capacityMw": 900 }""", Made.TwoFarms, false)]
    [InlineData("""{ "sources": [{ "files": "*.csv", "farm": "north" }] }""", Made.TwoFarms, false)]
    [InlineData("{}", Made.TwoFarms + "west,1,,", false)]
    [InlineData("{}", "farm,capacity_mw\nnorth,20\nsouth,30", false)]
    public void KeyOf_Edit_ChangesOnlyIfReadingCan(string settings, string farms, bool isSame) =>
        Assert.Equal(isSame, DropReader.GetKey(new Made(settings, farms).Definition) == DropReader.GetKey(Made.Definition));

    private static string Describe(IEnumerable<Segment> segments) =>
        Made.Describe(RegionAssembler.Build(Made.Definition, segments));

    /// <summary>Overlapping files of power, energy and single wind components around a month's end, a minute apart.</summary>
    private static List<Segment> Drops(Random random) =>
    [
        .. Enumerable.Range(0, 40).Select(minute =>
        {
            var values = Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Next(400) / 100.0).ToArray();
            var runs = values.Select((value, step) => $"north,2026-03-31T12:00Z,{3 * step},{value}\n");

            return minute % 4 == 0
                ? Made.Read(
                    "nwp/a.csv",
                    $"farm,run_time,lead_hours,{"uv"[random.Next(2)]}10,speed80\n{string.Concat(runs).Replace("\n", ",3\n")}",
                    minute)
                : Made.Read(
                    "power/a.csv",
                    $"time,north ({(minute % 3 == 0 ? "MWh" : "MW")})\n"
                        + Made.Rows($"2026-03-31 {random.Next(19, 24)}:00", minute % 2 == 0 ? 60 : 15, values),
                    minute);
        }).Select(drop => drop.Segment),
    ];

    private static async Task<Segment> StoreAsync(Segment segment)
    {
        using var stored = new MemoryStream();
        await segment.WriteAsync(stored);
        stored.Position = 0;
        return await Segment.ReadAsync(stored);
    }
}
