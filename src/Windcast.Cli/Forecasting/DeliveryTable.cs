using Windcast.Cli.Shell;
using Windcast.Formats.Delivery;
using Windcast.Formats.Forecasts;

namespace Windcast.Cli.Forecasting;

internal static class DeliveryTable
{
    /// <summary>Prints the periods and the day's energy, with the quantiles nearest 10% and 90%.</summary>
    public static void Print(Terminal terminal, string regionName, DeliveryDocument day)
    {
        var decimals = day.CapacityMw < 100 ? 2 : 0;
        var shown = ForecastTable.ChooseLevels(day.Levels);
        var quantiles =
            shown.Select(level => $"{ForecastCsv.GetColumn(day.Levels[level])} {day.EnergyQuantilesMwh[level].Fixed(decimals)}");
        var hours = (day.Periods[^1].End - day.Periods[0].Start).TotalHours;

        terminal.Line($"{regionName}: {day.Date:yyyy-MM-dd} in {day.TimeZone}, {hours} hours, from {day.Origin} by {day.Model}");
        terminal.Table(
            ["Start", "MW", "MWh", .. shown.Select(level => $"{ForecastCsv.GetColumn(day.Levels[level])} MW")],
            day.Periods.Select(period => (IReadOnlyList<string>)
            [
                DeliveryCsv.FormatTime(period.Start),
                period.PowerMw.Fixed(decimals),
                period.EnergyMwh.Fixed(decimals),
                .. shown.Select(level => period.QuantilesMw[level].Fixed(decimals)),
            ]));
        terminal.Line($"The day's energy in MWh: {string.Join(", ", quantiles.Prepend(day.EnergyMwh.Fixed(decimals)))}.");

        foreach (var fallback in day.Fallbacks)
        {
            terminal.Warn(fallback);
        }
    }
}
