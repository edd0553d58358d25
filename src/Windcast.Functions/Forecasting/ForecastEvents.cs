using Windcast.Core.Ramps;
using Windcast.Core.Weather;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastEvents(Outbox outbox)
{
    /// <summary>The events come from the stored forecast alone, so they are the same however often this runs.</summary>
    public async Task RaiseAsync(RegionId region, IssuedForecast issued, CancellationToken cancellation)
    {
        var forecast = issued.Forecast;
        var data = new
        {
            forecast.Origin,
            issued.Issue,
            ReissueCause = issued.Reissue?.Cause,
            forecast.Model,
            issued.ModelVersion,
            issued.Late,
            forecast.Basis.Fallbacks,
            forecast.Total.PowerMw,
        };

        await outbox.RaiseAsync(
            region,
            RegionEvent.Create(region, RegionEvent.ForecastIssued, $"forecasts/{forecast.Origin}", issued.IssuedAt, data),
            cancellation);

        foreach (var ramp in issued.WeatherAlerts?.Ramps ?? [])
        {
            var subject = $"ramps/{(ramp.Direction == RampDirection.Up ? "up" : "down")}/{ramp.From}";
            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, RegionEvent.RampExpected, subject, issued.IssuedAt, ramp), cancellation);
        }

        foreach (var storm in issued.WeatherAlerts?.Storms ?? [])
        {
            var subject = $"storms/{storm.From}";
            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, RegionEvent.StormExpected, subject, issued.IssuedAt, storm), cancellation);
        }

        foreach (var alert in issued.Alerts)
        {
            var type = FarmAlerts.GetEventType(alert.State)!;
            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, type, $"farms/{alert.Farm}", issued.IssuedAt, alert), cancellation);
        }

        foreach (var overdue in issued.AllOverdueRuns())
        {
            var subject = overdue.Provider == WeatherProvider.DefaultName
                ? $"runs/{overdue.Run}"
                : $"runs/{overdue.Provider}/{overdue.Run}";

            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, RegionEvent.RunLate, subject, overdue.Due.Time, overdue), cancellation);
        }
    }
}
