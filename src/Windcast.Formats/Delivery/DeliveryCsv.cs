using System.Globalization;
using Windcast.Formats.Forecasts;

namespace Windcast.Formats.Delivery;

/// <summary>
/// A delivery day as a bid is written: one row for each period, numbered from 1, in local time with its offset.
/// </summary>
internal static class DeliveryCsv
{
    private const string Figure = "0.######";

    /// <param name="stream">It stays open.</param>
    public static void Write(Stream stream, DeliveryDocument day)
    {
        using var csv = new CsvText(stream);
        var levelColumns = day.Levels.Select(ForecastCsv.GetColumn);
        csv.Row(["origin", "series", "period", "start", "end", "power_mw", "energy_mwh", .. levelColumns]);

        foreach (var (index, period) in day.Periods.Index())
        {
            csv.Text(day.Origin.ToString()).Text(day.Series).Number(index + 1);
            csv.Text(FormatTime(period.Start)).Text(FormatTime(period.End));
            csv.Number(period.PowerMw, Figure).Number(period.EnergyMwh, Figure);

            foreach (var quantile in period.QuantilesMw)
            {
                csv.Number(quantile, Figure);
            }

            csv.EndRow();
        }
    }

    public static string FormatTime(DateTimeOffset time) => time.ToString("yyyy-MM-dd'T'HH:mmzzz", CultureInfo.InvariantCulture);
}
