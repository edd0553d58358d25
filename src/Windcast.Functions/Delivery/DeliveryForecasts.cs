using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;
using Windcast.Formats.Outcomes;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Delivery;

/// <summary>
/// Finds the forecasts of a delivery day. Every issue is kept unchanged with its time, so the day-ahead one needs no copy.
/// </summary>
internal sealed class DeliveryForecasts(ForecastStore forecasts)
{
    /// <summary>The forecast that is looked for is nearly always one of the first two.</summary>
    private const int OriginsAtOnce = 3;

    /// <summary>The newest forecast that covers the whole day; null if there is none.</summary>
    public Task<IssuedForecast?> FindLatestAsync(RegionId region, DeliveryDay day, CancellationToken cancellation) =>
        FindAsync(region, day, day.Start, issued => day.IsCoveredBy(issued.Forecast), cancellation);

    /// <summary>The last forecast of the whole day that was issued before its gate closure; null if there is none.</summary>
    public Task<IssuedForecast?> FindDayAheadAsync(RegionId region, DeliveryDay day, CancellationToken cancellation)
    {
        bool IsInTime(IssuedForecast issued) => OutcomeTrack.CanBeDayAhead(issued.Forecast, issued.IssuedAt, day);
        return FindAsync(region, day, day.GateClosure!.Value, IsInTime, cancellation);
    }

    private async Task<IssuedForecast?> FindAsync(
        RegionId region,
        DeliveryDay day,
        DateTimeOffset lastOrigin,
        Func<IssuedForecast, bool> isWanted,
        CancellationToken cancellation)
    {
        var origins = new Period(Hour.Floor(day.End) - Forecast.MaxHorizon, Hour.Floor(lastOrigin) + 1);
        string? cursor = null;

        do
        {
            var page = await forecasts.PageAsync(region, origins, new PageRequest(OriginsAtOnce, cursor), cancellation);

            if ((await forecasts.WithEarlierIssuesAsync(region, page.Items, cancellation)).FirstOrDefault(isWanted) is { } found)
            {
                return found;
            }

            cursor = page.Next;
        }
        while (cursor is not null);

        return null;
    }
}
