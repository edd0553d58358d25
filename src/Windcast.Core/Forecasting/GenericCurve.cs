using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>
/// The forecast that needs no history: each farm's wind at hub height through an ordinary turbine's curve, averaged
/// over the providers.
/// </summary>
internal sealed record GenericCurve : IForecastModel
{
    public const string Name = "generic-curve";

    /// <summary>What is left after wakes, outages and electrical losses.</summary>
    private const double Efficiency = 0.9;

    /// <summary>The true wind lies around the forecast one, which flattens the curve. In m/s.</summary>
    private static readonly double[] SpeedErrors = [-2, -0.8, 0, 0.8, 2];

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var forecast = ShareForecast.OfTotal(horizon, _ => double.NaN);
        var providers = view.Providers.Select(view.ForProvider).ToList();

        double MeanShare(Farm farm, int ahead) => providers
            .Select(provider => Share(provider.WindAt(farm, view.Origin + ahead, WindRun.HubHeight)))
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Average();

        foreach (var farm in view.WeatherFarms)
        {
            double[] shares = [.. Enumerable.Range(1, horizon).Select(ahead => MeanShare(farm, ahead))];

            if (shares.Any(double.IsFinite))
            {
                forecast[farm.Series] = shares;
            }
        }

        forecast[SeriesId.Total] = forecast.GetJoint(view.WeatherFarms, view.Origin);
        return forecast;
    }

    private static double Share(Wind wind) => Efficiency * SpeedErrors.Average(error => TurbineCurve.Share(wind.Speed + error));
}
