using Windcast.Core.Time;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Functions.Operations;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Nightly;

/// <summary>Finishes what a long outage left undone: Event Grid gives up after a day, and a queue after five tries.</summary>
internal sealed class Repairs(
    MissedDrops missed, Rereading rereading, ForecastStore forecasts, ForecastEvents events, TimeProvider clock)
{
    private const int ForecastDays = 2;

    public Task RunAsync(StoredRegion region, CancellationToken cancellation) => IndependentSteps.RunAsync(
        [
            () => rereading.QueueAsync(region, cancellation),
            () => RaiseForecastEventsAsync(region.Id, cancellation),
            () => missed.QueueAllAsync(region.Id, cancellation),
        ],
        cancellation);

    private async Task RaiseForecastEventsAsync(RegionId region, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var origins = new Period(Hour.Floor(now.AddDays(-ForecastDays)), Hour.Floor(now) + 1);

        await foreach (var issued in forecasts.ListAsync(region, origins, cancellation))
        {
            await events.RaiseAsync(region, issued, cancellation);
        }
    }
}
