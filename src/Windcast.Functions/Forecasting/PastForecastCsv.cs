using Windcast.Core.Forecasting;
using Windcast.Formats;
using Windcast.Formats.Forecasts;

namespace Windcast.Functions.Forecasting;

/// <summary>Past forecasts in the columns of <see cref="ForecastCsv"/>, followed by <c>issue,measured_mw</c>.</summary>
internal static class PastForecastCsv
{
    public static byte[] ToBytes(IReadOnlyList<PastForecast> forecasts)
    {
        using var bytes = new MemoryStream();

        using (var csv = new CsvText(bytes))
        {
            var quantiles = Forecast.UsualLevels.Select(ForecastCsv.ColumnOf);
            csv.Row(["origin", "time", "model", "series", "power_mw", .. quantiles, "issue", "measured_mw"]);

            foreach (var forecast in forecasts)
            {
                Write(csv, forecast);
            }
        }

        return bytes.ToArray();
    }

    private static void Write(CsvText csv, PastForecast forecast)
    {
        foreach (var (index, time) in forecast.Times.Index())
        {
            csv.Text(forecast.Origin.ToString()).Text(time.ToString()).Text(forecast.Model).Text(forecast.Series);
            csv.Number(forecast.PowerMw[index]);

            foreach (var quantile in forecast.QuantilesMw)
            {
                csv.Number(quantile[index]);
            }

            csv.Number(forecast.Issue).Number(forecast.MeasuredMw[index]).EndRow();
        }
    }
}
