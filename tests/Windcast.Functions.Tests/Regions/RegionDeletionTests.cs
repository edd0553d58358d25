using Azure.Data.Tables;
using Windcast.Core;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Regions;

public class RegionDeletionTests : TestService
{
    private const string Farms = "farm,capacity_mw\na,100\n";

    [Fact]
    public async Task Delete_HidesAndStopsTheRegion_AndRestoringBringsItBackWithWhatWasDroppedMeanwhile()
    {
        var id = RegionId.Parse("nroth");
        using var client = Region(id);
        await client.DropAsync("farms.csv", Farms);
        await IssueAsync(client, Start);

        var deletion = await client.DeleteAsync<DeletionDocument>("../nroth");
        Clock.Set(IssueSchedule.DueAt(Start + 1));
        var late = TestFiles.TextFile("power/late.csv", $"time,a\n{Start},5\n");
        await Get<DropFolder>().PutAsync(id, late.Path, late.Content, Clock.GetUtcNow(), default);
        await Host.Timers.FireAsync(nameof(ForecastFunctions.QueueForecasts), default);
        await this.UntilDrainedAsync(client, StorageNames.ForecastQueue);

        Assert.Equal(deletion, await client.DeleteAsync<DeletionDocument>("../nroth"));
        Assert.Empty((await client.GetAsync<Page<RegionSummary>>("../../regions")).Items);
        Assert.Single((await client.GetAsync<Page<RegionSummary>>("../../regions?deleted=true")).Items);
        Assert.Null(await Get<ForecastStore>().FindAsync(id, Start + 1, default));
        await Assert.ThrowsAsync<DataException>(() => client.GetAsync<object>("forecasts/latest"));
        await Assert.ThrowsAsync<DataException>(() => client.DropAsync("farms.csv", Farms));

        await client.PostAsync<RegionSummary>("restore", new { });
        await client.PostAsync<RegionSummary>("restore", new { });
        await client.UntilTrueAsync(async () => (await this.HistoryAsync(id)).Power.Count == 1);

        Assert.Equal(Start + 2, (await IssueAsync(client, Start + 2)).Origin);
        Assert.Single(await client.EventsAsync(RegionEvent.RegionDeleted));
        Assert.Single(await client.EventsAsync(RegionEvent.RegionRestored));
    }

    /// <summary>"region" is also the name of a partition that every region shares, and starts the other region's id.</summary>
    [Fact]
    public async Task Night_AfterFourteenDays_PurgesEveryBlobAndRow_AndNoneOfAnotherRegion()
    {
        using var kept = Region("region-2");
        using var client = Region("region");
        await kept.DropAsync("farms.csv", Farms);
        await this.FeedAsync(client, Small, Start);
        await client.TrainAsync($"selections/{(await client.SelectAsync(new { maxFarms = 1, horizon = 3 })).Id}/apply");
        await IssueAsync(client, Start);
        await client.PostAsync<object>("forecasts", new { });
        var deletion = await client.DeleteAsync<DeletionDocument>("../region");
        await Task.WhenAll(StorageNames.Queues.Select(queue => this.UntilDrainedAsync(client, queue)));

        Clock.Set(deletion.DeletedAt.AddDays(13.9));
        await this.RunNightAsync(client);
        var before = await ListEverythingAsync();

        Clock.Set(deletion.DeletedAt.AddDays(14));
        await Assert.ThrowsAsync<DataException>(() => client.PostAsync<object>("restore", new { }));
        await this.RunNightAsync(client);

        Assert.Contains(before, name => name.StartsWith("forecasts: region.replaced", StringComparison.Ordinal));
        Assert.Equal(before.Where(name => name.Contains("region-2")), await ListEverythingAsync());

        await client.DropAsync("farms.csv", Farms);
        Assert.Null((await client.GetAsync<RegionDocument>("../region")).CurrentModel);
    }

    private async Task<List<string>> ListEverythingAsync()
    {
        var account = Get<StorageAccount>();
        var names = new List<string>();

        foreach (var container in StorageNames.Containers)
        {
            var blobs = new BlobContainer(account, container).ListAsync("", default);
            names.AddRange(await blobs.Select(blob => $"{container}: {blob.Name}").ToListAsync());
        }

        foreach (var table in StorageNames.Tables)
        {
            var rows = account.Tables.GetTableClient(table).QueryAsync<TableEntity>();
            names.AddRange(await rows.Select(row => $"{table}: {row.PartitionKey} {row.RowKey}").ToListAsync());
        }

        return names;
    }
}
