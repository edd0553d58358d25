using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Operations;

/// <summary>Finishes what a long outage left undone: Event Grid gives up after a day, and a queue after five tries.</summary>
internal sealed class Repairs(
    UnreadDrops unread,
    DropFolder drops,
    Ingestor ingestor,
    Rereading rereading,
    ForecastStore forecasts,
    ForecastEvents events,
    TimeProvider clock)
{
    private const int DropDays = 7;
    private const int ForecastDays = 2;

    public async Task RunAsync(StoredRegion region, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var origins = new Period(Hour.Floor(now.AddDays(-ForecastDays)), Hour.Floor(now) + 1);

        await rereading.QueueAsync(region, cancellation);

        await foreach (var issued in forecasts.ListAsync(region.Id, origins, cancellation))
        {
            await events.RaiseAsync(region.Id, issued, cancellation);
        }

        foreach (var path in await unread.FindAsync(region.Id, now.AddDays(-DropDays), now, cancellation))
        {
            await ingestor.IngestAsync(drops.BlobAt(region.Id, path), cancellation);
        }
    }
}
