using System.IO.Compression;
using Windcast.Cli.Demo;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Functions.Training;
using Windcast.Functions.Withdrawals;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Withdrawals;

public class WithdrawalTests(TestService service) : IClassFixture<TestService>
{
    private const string Farms = "farm,capacity_mw\na,100\nb,100\n";

    private static readonly Hour Day = Hour.Parse("2025-01-31");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task AnyMixOfDropsWithdrawalsAndCompactions_LeavesTheHistoryOfTheUploadsInUse(int seed)
    {
        var random = new Random(seed);
        var id = $"mixed-{seed}";
        var uploads = new List<Sent>();
        using var client = await StartAsync(id);

        for (var step = 0; step < 24; step++)
        {
            if (step < 4 || random.NextDouble() < 0.35)
            {
                var (path, text) = RandomFile(random);
                uploads.Add(new Sent(path, text, (await client.DropAsync(path, text)).Hash));
            }
            else
            {
                var chosen = uploads[random.Next(uploads.Count)];
                var hash = random.NextDouble() < 0.6 ? chosen.Hash : null;
                var isWithdrawn = !chosen.IsWithdrawn;

                await client.DeleteAsync<WithdrawalDocument>(
                    $"{(isWithdrawn ? "files" : "withdrawals")}/{chosen.Path}{(hash is null ? "" : $"?hash={hash[..8]}")}");
                uploads.FindAll(one => one.Path == chosen.Path && one.Hash == (hash ?? one.Hash))
                    .ForEach(one => one.IsWithdrawn = isWithdrawn);
            }

            await CompactAsync(id);

            if (step % 4 == 3)
            {
                Assert.Equal(ReadAsFolder(uploads.Where(one => !one.IsWithdrawn)), (await service.HistoryAsync(id)).Text());
            }
        }
    }

    [Fact]
    public async Task Withdraw_Twice_ChangesNothing_AndALaterUploadOfThePathCounts()
    {
        const string Text = "time,a\n2025-01-31T01:00Z,5\n";
        using var client = await StartAsync("twice");
        await client.DropAsync("power/x.csv", Text);

        Assert.Equal(1, (await client.DeleteAsync<WithdrawalDocument>("files/power/x.csv")).Changed);
        Assert.Equal(0, (await client.DeleteAsync<WithdrawalDocument>("files/power/x.csv")).Changed);
        Assert.Empty((await service.HistoryAsync("twice")).Power);
        Assert.True((await service.Get<ExtentStore>().GetAsync(RegionId.Parse("twice"), default)).Measured.IsEmpty);
        Assert.Equal("files/power/x.csv", Assert.Single(await client.EventsAsync(RegionEvent.FileWithdrawn)).Subject);

        await client.DropAsync("power/x.csv", Text);
        var listed = (await client.GetAsync<Page<IngestDocument>>("ingests")).Items;

        Assert.Equal(5, (await service.HistoryAsync("twice")).Power["a"].PowerMw[Day + 1]);
        Assert.Equal([false, true, false], listed.Select(one => one.WithdrawnAt is not null));
    }

    [Fact]
    public async Task Withdraw_AFileNamedLikeAFolder_LeavesTheFolder_AndAnArchiveGoesWithItsEntries()
    {
        using var client = await StartAsync("nested");
        using var zipped = new MemoryStream();

        await using (var zip = new ZipArchive(zipped, ZipArchiveMode.Create, leaveOpen: true))
        await using (var entry = new StreamWriter(await zip.CreateEntry("in/b.csv").OpenAsync()))
        {
            await entry.WriteAsync("time,b\n2025-01-31T01:00Z,7\n");
        }

        await client.DropAsync("power/2025/a.csv", "time,a\n2025-01-31T01:00Z,5\n");
        await client.DropAsync("power/2025", "time,a\n2025-01-31T01:00Z,6\n");
        await client.DropAsync([("power/all.zip", new MemoryStream(zipped.ToArray()))]);
        await client.DeleteAsync<WithdrawalDocument>("files/power/2025");
        await client.DeleteAsync<WithdrawalDocument>("files/power/all.zip");

        Assert.Equal(5, Assert.Single((await service.HistoryAsync("nested")).Power).Value.PowerMw[Day + 1]);
    }

    [Fact]
    public async Task Withdraw_ADefinition_GivesWayToTheOneBefore()
    {
        using var client = await StartAsync("defined");
        await client.DropAsync("power/x.csv", "time,a,b\n2025-01-31T01:00,5,6\n");
        var before = (await service.HistoryAsync("defined")).Text();
        var farms = await client.DropAsync("farms.csv", "farm,capacity_mw\na,10\n");
        await client.DropAsync("region.json", """{"timeZone": "Asia/Tokyo", "reference": ["a"]}""");
        Assert.NotEqual(before, (await service.HistoryAsync("defined")).Text());

        await client.DeleteAsync<WithdrawalDocument>($"files/farms.csv?hash={farms.Hash}");
        await client.DeleteAsync<WithdrawalDocument>("files/region.json");
        var region = await client.GetAsync<RegionDocument>("../defined");

        Assert.Equal((200, "UTC", 2), (region.CapacityMw, region.Settings.TimeZone, region.References.Count));
        Assert.Equal(before, (await service.HistoryAsync("defined")).Text());

        await client.DeleteAsync<WithdrawalDocument>("withdrawals/farms.csv");
        Assert.Equal(10, (await client.GetAsync<RegionDocument>("../defined")).CapacityMw);

        await client.DeleteAsync<WithdrawalDocument>("files/farms.csv");
        Assert.Empty((await client.GetAsync<RegionDocument>("../defined")).Farms);
    }

    [Theory]
    [InlineData("files/power/none.csv", "no upload of 'power/none.csv'")]
    [InlineData("files/farms.csv?hash=00000000", "with the hash")]
    [InlineData("files/farms.csv?hash=", "'hash' must be")]
    public async Task Withdraw_NothingThatWasUploaded_IsRefused(string route, string cause)
    {
        using var client = await StartAsync("refused");

        Assert.Contains(cause, (await Assert.ThrowsAsync<DataException>(() => client.DeleteAsync<object>(route))).Message);
        Assert.Empty(await client.EventsAsync(RegionEvent.FileWithdrawn));
    }

    [Fact]
    public async Task Withdraw_WhatTheModelLearnedFrom_GivesTheForecastOfARegionThatNeverHadIt()
    {
        using var clean = service.Region("clean");
        using var spoilt = service.Region("spoilt");
        var wrong = new Period(Start - 400, Start - 24).Hours().Select(hour => $"{hour},{hour.OfDay}\n");
        await service.FeedAsync(clean, Small, Start);
        await service.FeedAsync(spoilt, Small, Start);
        await spoilt.DropAsync("power/wrong.csv", "time,total\n" + string.Concat(wrong));
        await Task.WhenAll(clean.TrainAsync(), spoilt.TrainAsync());
        var expected = await service.IssueAsync(clean, Start);
        var first = await spoilt.ForecastAsync(Start);
        await CompactAsync("spoilt");

        await spoilt.DeleteAsync<WithdrawalDocument>("files/power/wrong.csv");
        var mended = await spoilt.UntilAsync(async () =>
            await spoilt.ForecastAsync(Start) is var latest && latest.ModelVersion != first.ModelVersion ? latest : null);

        Assert.NotEqual(expected.Series[0].PowerMw, first.Series[0].PowerMw);
        Assert.Equal(AsJson(expected.Series), AsJson(mended.Series));
        Assert.Equal(TrainingReason.Correction, (await spoilt.GetAsync<VersionDocument>($"models/{mended.ModelVersion}")).Reason);
    }

    /// <summary>A few hours around the end of a month, under one of a few names.</summary>
    private static (string Path, string Text) RandomFile(Random random)
    {
        var farm = random.GetItems(["a", "b"], 1)[0];
        var steps = Enumerable.Range(20 + random.Next(4), 3 + random.Next(4));

        return random.NextDouble() < 0.6
            ? ($"power/{random.Next(3)}.csv",
                "time,farm,power_mw\n" + string.Concat(steps.Select(step => $"{Day + step},{farm},{random.Next(10, 90)}\n")))
            : ($"nwp/{random.Next(2)}.csv",
                "farm,run_time,lead_hours,speed100\n"
                + string.Concat(steps.Select(step => $"{farm},{Day},{step},{random.Next(3, 20)}\n")));
    }

    /// <summary>In a folder the last path wins, so the files are named in the order in which they were sent.</summary>
    private static string ReadAsFolder(IEnumerable<Sent> uploads)
    {
        using var folder = uploads
            .Select((upload, index) => TestFiles.TextFile($"{upload.Path.Split('/')[0]}/{index:00}.csv", upload.Text))
            .Append(TestFiles.TextFile("farms.csv", Farms))
            .ToFolder();

        return RegionFolder.Read(folder.Path).Region.Text();
    }

    private async Task<RegionClient> StartAsync(string id)
    {
        var client = service.Region(id);
        await client.DropAsync("farms.csv", Farms);
        return client;
    }

    /// <summary>As if every upload were old enough for what it replaced to be dropped.</summary>
    private async Task CompactAsync(string id)
    {
        var region = await service.Get<RegionStore>().GetAsync(RegionId.Parse(id), default);
        await service.Get<HistoryStore>().CompactAsync(region, null, minSegments: 1, DateTimeOffset.MaxValue, default);
    }

    private sealed record Sent(string Path, string Text, string Hash)
    {
        public bool IsWithdrawn { get; set; }
    }
}
