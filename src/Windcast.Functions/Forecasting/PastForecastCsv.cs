using System.Globalization;
using Windcast.Core.Forecasting;
using Windcast.Formats;
using Windcast.Formats.Forecasts;

namespace Windcast.Functions.Forecasting;

/// <summary>Past forecasts in the columns of <see cref="ForecastCsv"/>, followed by <c>issue,measured_mw</c>.</summary>
internal static class PastForecastCsv
{
    /// <param name="withPotential">Adds <c>potential_mw</c> and <c>available_mw</c> as the last columns.</param>
    public static byte[] ToBytes(IReadOnlyList<PastForecast> forecasts, bool withPotential)
    {
        using var bytes = new MemoryStream();

        using (var csv = new CsvText(bytes))
        {
            var quantiles = Forecast.UsualLevels.Select(ForecastCsv.GetColumn);
            string[] extraColumns = withPotential ? ["potential_mw", "available_mw"] : [];
            csv.Row(["origin", "time", "model", "series", "power_mw", .. quantiles, "issue", "measured_mw", .. extraColumns]);

            foreach (var forecast in forecasts)
            {
                Write(csv, forecast, withPotential);
            }
        }

        return bytes.ToArray();
    }

    private static void Write(CsvText csv, PastForecast forecast, bool withPotential)
    {
        foreach (var (index, time) in forecast.Times.Index())
        {
            csv.Text(forecast.Origin.ToString()).Text(time.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture));
            csv.Text(forecast.Model).Text(forecast.Series).Number(forecast.PowerMw[index]);

            foreach (var quantile in forecast.QuantilesMw)
            {
                csv.Number(quantile[index]);
            }

            csv.Number(forecast.Issue).Number(forecast.MeasuredMw[index]);

            if (withPotential)
            {
                csv.Number(forecast.PotentialMw[index]).Number(forecast.AvailableMw[index]);
            }

            csv.EndRow();
        }
    }
}
