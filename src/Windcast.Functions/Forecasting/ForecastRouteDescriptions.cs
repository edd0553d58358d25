using Microsoft.AspNetCore.Http;
using Windcast.Core.Forecasting;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastRouteDescriptions : IRouteDescriptions
{
    private const string LatestCsv = "origin,time,model,series,power_mw,q0.05,q0.1,q0.25,q0.5,q0.75,q0.9,q0.95\n"
        + "2026-03-01T12:00Z,2026-03-01T13:00Z,rpc,total,412.6,331.2,350.8,381.5,411.9,443.1,474.7,495.3\n";

    private const string PastCsv =
        "origin,time,model,series,power_mw,q0.05,q0.1,q0.25,q0.5,q0.75,q0.9,q0.95,issue,measured_mw\n"
        + "2026-03-01T12:00Z,2026-03-01T13:00Z,rpc,total,412.6,331.2,350.8,381.5,411.9,443.1,474.7,495.3,1,420.4\n";

    private static readonly Parameter Potential =
        Parameter.Flag("potential", "Adds the potential power and the available capacity to a CSV file.");

    private static readonly Parameter AllFarms = Parameter.Flag("allFarms", "Adds the farms that are not references.");

    private static readonly Parameter Issue =
        Parameter.Text("issue", "Which issue of each origin: `newest` (the default), `all`, or a number from 1.", "all");

    private static readonly Parameter Format = Parameter.Choice("format", "JSON, or a CSV file.", "json", "csv");

    private static readonly Parameter Step =
        Parameter.Choice("step", "The minutes that each value covers. Steps average to their hour.", "60", "30", "15");

    private static readonly Parameter Horizon =
        Parameter.Number("horizon", "Keeps only this hour ahead of each origin.", Forecast.MaxHorizon, example: 24);

    private static readonly Parameter IfNoneMatch =
        Parameter.InHeader("If-None-Match", "The ETag of the forecast that you have.", "\"9b1d4c07e2a8f356\"");

    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(ForecastRoutes.GetLatestForecast), "Get the latest forecast")
        {
            Description = "Every series, or one, for the next 48 hours or the region's `horizonHours`. "
                + "A new one is issued at ten past each hour.",
            Parameters = [Format, Step, Potential, Parameter.Series, AllFarms, IfNoneMatch],
            HasETag = true,
            CsvExample = LatestCsv,
            Reply = [typeof(ForecastDocument)],
        },
        new(nameof(ForecastRoutes.ListForecasts), "List past forecasts")
        {
            Description =
                "One series of each, as issued, beside what was measured. Newest first; `from` and `to` bound the origins. "
                + "`limit` counts origins. A CSV file names its next page in a `Link` header.",
            Parameters = [.. Parameter.Period, Horizon, Parameter.Series, Issue, Format, Step, Potential, .. Parameter.Paging],
            CsvExample = PastCsv,
            Reply = [typeof(Page<PastForecast>)],
        },
        new(nameof(ForecastRoutes.ReissueForecast), "Issue the current hour again")
        {
            Description = "From all that has arrived by now, under the next `issue` number. Earlier issues are kept.",
            Parameters = [Step],
            Reply = [typeof(ForecastDocument)],
            Problems = { [StatusCodes.Status422UnprocessableEntity] = "The region has no farms.csv yet." },
        },
    ];
}
