using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>
/// The forecast that needs no history: each farm's wind at hub height through an ordinary turbine's curve.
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

        foreach (var farm in view.WeatherFarms)
        {
            double[] shares =
            [
                .. Enumerable.Range(1, horizon).Select(ahead => Share(view.WindAt(farm, view.Origin + ahead, WindRun.HubHeight))),
            ];

            if (shares.Any(double.IsFinite))
            {
                forecast[farm.Series] = shares;
            }
        }

        forecast[SeriesId.Total] = forecast.JointOf(view.WeatherFarms, view.Origin);
        return forecast;
    }

    private static double Share(Wind wind) => Efficiency * SpeedErrors.Average(error => TurbineCurve.Share(wind.Speed + error));
}
