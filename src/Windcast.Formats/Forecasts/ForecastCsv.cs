using System.Globalization;
using Windcast.Core.Forecasting;

namespace Windcast.Formats.Forecasts;

/// <summary><c>origin,time,model,series,power_mw</c>, then a column for each quantile.</summary>
internal sealed class ForecastCsv : IDisposable
{
    private const string Megawatts = "0.######";

    private readonly CsvText csv;
    private readonly bool withPotential;

    /// <param name="stream">It stays open.</param>
    /// <param name="levels">Those of every forecast to come.</param>
    /// <param name="withPotential">Adds <c>potential_mw</c> and <c>available_mw</c> as the last columns.</param>
    public ForecastCsv(Stream stream, IReadOnlyList<double> levels, bool withPotential = false)
    {
        string[] extraColumns = withPotential ? ["potential_mw", "available_mw"] : [];

        this.withPotential = withPotential;
        csv = new CsvText(stream);
        csv.Row(["origin", "time", "model", "series", "power_mw", .. levels.Select(GetColumn), .. extraColumns]);
    }

    public static string GetColumn(double level) => string.Create(CultureInfo.InvariantCulture, $"q{level}");

    public static string FormatTime(DateTime utc) => utc.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

    public void Write(Forecast forecast)
    {
        var origin = forecast.Origin.ToString();

        foreach (var series in forecast.Series)
        {
            for (var index = 0; index < series.PowerMw.Length; index++)
            {
                csv.Text(origin).Text(FormatTime(forecast.TimeAt(index))).Text(forecast.Model).Text(series.Series.Name);
                csv.Number(series.PowerMw[index], Megawatts);

                foreach (var quantile in series.QuantilesMw)
                {
                    csv.Number(quantile[index], Megawatts);
                }

                if (withPotential)
                {
                    csv.Number((series.PotentialMw ?? series.PowerMw)[index], Megawatts);
                    csv.Number((series.AvailableMw ?? series.CapacityMw)[index], Megawatts);
                }

                csv.EndRow();
            }
        }
    }

    public void Dispose() => csv.Dispose();
}
