using System.Collections.Concurrent;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>A region and its newest forecast with all series. The forecast is null if the region has none.</summary>
internal sealed record LatestForecast(StoredRegion Region, IssuedForecast? Issued);

/// <summary>Caches each region's latest forecast for a second, since many clients poll it.</summary>
internal sealed class LatestForecasts(ForecastStore forecasts, TimeProvider clock)
{
    /// <summary>When more regions than this are held, all are forgotten, which bounds the memory.</summary>
    private const int MaxRegions = 500;

    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<RegionId, Entry> entries = [];

    public Task<LatestForecast> GetAsync(RegionId id, Func<Task<StoredRegion>> findRegion)
    {
        if (entries.Count > MaxRegions)
        {
            entries.Clear();
        }

        Entry Fresh() => new(clock.GetTimestamp(), new Lazy<Task<LatestForecast>>(() => LoadAsync(findRegion)));
        bool IsStale(Entry entry) => entry.Value.Value.IsFaulted || clock.GetElapsedTime(entry.Timestamp) > Freshness;

        return entries.AddOrUpdate(id, _ => Fresh(), (_, entry) => IsStale(entry) ? Fresh() : entry).Value.Value;
    }

    public void Forget(RegionId region) => entries.TryRemove(region, out _);

    /// <summary>Several requests share this load, so it takes no cancellation token from any of them.</summary>
    private async Task<LatestForecast> LoadAsync(Func<Task<StoredRegion>> findRegion)
    {
        var region = await findRegion();
        var issued = await forecasts.LatestAsync(region.Id, CancellationToken.None);

        return new LatestForecast(
            region, issued is null ? null : await forecasts.WithAllSeriesAsync(issued, CancellationToken.None));
    }

    private sealed record Entry(long Timestamp, Lazy<Task<LatestForecast>> Value);
}
