using Windcast.Formats.Delivery;
using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Delivery;

internal sealed class DeliveryRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(DeliveryFunction.GetDeliveryDay), "Get a delivery day")
        {
            Description = "One calendar day in the region's time zone, in MW and MWh, with the day's energy and its quantiles.",
            Parameters =
            [
                Parameter.Text("date", "The day; tomorrow by default.", "2026-03-02"),
                Parameter.Series,
                Parameter.Choice("step", "The minutes in each period.", "60", "30", "15"),
                Parameter.Choice(
                    "forecast", "The newest, or the last before `gateClosure`.", "latest", DeliveryFunction.DayAhead),
                Parameter.Choice("format", "JSON, or a CSV file.", "json", "csv"),
            ],
            CsvExample = "origin,series,period,start,end,power_mw,energy_mwh,q0.05,q0.1,q0.25,q0.5,q0.75,q0.9,q0.95\n"
                + "2026-03-01T10:00Z,total,1,2026-03-02T00:00+01:00,2026-03-02T01:00+01:00,412.6,412.6,"
                + "331.2,350.8,381.5,411.9,443.1,474.7,495.3\n",
            Reply = [typeof(DeliveryDocument)],
        },
    ];
}
