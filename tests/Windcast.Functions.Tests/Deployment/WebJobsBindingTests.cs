using System.Diagnostics;
using Azure;
using Azure.Storage.Blobs;
using Windcast.Functions.Forecasting;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Deployment;

public sealed class WebJobsBindingTests(WebJobsHost host) : IClassFixture<WebJobsHost>
{
    private const string Farms = "farm,capacity_mw\nnorth,100\n";

    /// <summary>The binding uses up its five tries in about a second.</summary>
    [Fact]
    public async Task Drop_StorageFailsForSomeSeconds_IsReadAndNotPoisoned()
    {
        var fault = new Lazy<Stopwatch>(Stopwatch.StartNew);
        var poison = host.Storage.Queues.GetQueueClient("webjobs-blobtrigger-poison");
        var outcomes = new IngestLog(host.Storage).ListAsync(RegionId.Parse("outage"), default);

        host.Trap.Fault = request => request.Contains("/archive/outage/") && fault.Value.Elapsed < TimeSpan.FromSeconds(2.5)
            ? new RequestFailedException(503, "The server is busy.")
            : null;

        await host.AnnounceAsync(await DropAsync("outage/farms.csv", Farms));
        await UntilAsync(async () => await outcomes.AnyAsync() || await poison.ExistsAsync());

        Assert.True(fault.IsValueCreated);
        Assert.False(await poison.ExistsAsync());
        Assert.Equal(IngestStatus.Read, Assert.Single(await outcomes.ToListAsync()).Status);
    }

    [Fact]
    public async Task Timer_NoEventEverCameForARegion_ReadsItsDropsAndForecastsFromThem()
    {
        var origin = IssueSchedule.OriginAt(DateTimeOffset.UtcNow);
        var rows = Enumerable.Range(1, 60).Select(lead => $"north,{origin - 1},{lead},9,270\n");
        var forecasts = new ForecastStore(host.Storage).ListAsync(RegionId.Parse("unheard"), new(origin, origin + 2), default);

        await DropAsync("unheard/nwp/run.csv", "farm,run_time,lead_hours,speed100,direction100\n" + string.Concat(rows));
        await DropAsync("unheard/farms.csv", Farms);
        await WebJobsHost.CallAsync(host.Services, nameof(ForecastFunctions.QueueForecasts), null, default);
        await UntilAsync(async () => await forecasts.AnyAsync());

        Assert.Equal(origin - 1, (await forecasts.FirstAsync()).Forecast.Basis.Run);
    }

    private static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(3));

        while (!await condition())
        {
            await Task.Delay(100, timeout.Token);
        }
    }

    private async Task<BlobClient> DropAsync(string name, string text)
    {
        var blob = host.Storage.Blobs.GetBlobContainerClient(StorageNames.DropContainer).GetBlobClient(name);
        await blob.UploadAsync(BinaryData.FromString(text));
        return blob;
    }
}
