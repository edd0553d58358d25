using Windcast.Core.Forecasting;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>Adds to a forecast its storm risks, and the ramps and storms that no earlier forecast has reported.</summary>
internal sealed class WeatherWatch(ForecastStore forecasts)
{
    /// <summary>A late forecast reports nothing.</summary>
    public async Task<IssuedForecast> AssessAsync(
        RegionId region, IssuedForecast issued, RegionView view, CancellationToken cancellation)
    {
        var forecast = issued.Forecast;
        var settings = view.Definition.Settings.Ramps ?? RampSettings.Default;
        var outlook = StormOutlook.Compute(view, forecast.Total.PowerMw.Length, settings);
        var storms = outlook.FindRisks(settings.StormProbability);

        return issued with
        {
            Storms = outlook.HasWind ? storms : null,
            WeatherAlerts = issued.Late ? null : WeatherAlerts.FindNew(
                forecast.Origin,
                RampFinder.Find(forecast, SeriesId.Total, settings),
                storms,
                await FindPreviousAsync(region, forecast.Origin, cancellation)),
        };
    }

    private async Task<WeatherAlerts?> FindPreviousAsync(RegionId region, Hour origin, CancellationToken cancellation)
    {
        var origins = new Period(origin - Forecast.MaxHorizon, origin + 1);

        for (var request = new PageRequest(1); ;)
        {
            var page = await forecasts.PageAsync(region, origins, request, cancellation);
            var previous = page.Items.FirstOrDefault(one => !one.Late);

            if (previous is not null || page.Next is null)
            {
                return previous?.WeatherAlerts;
            }

            request = new PageRequest(Hour.PerDay, page.Next);
        }
    }
}
