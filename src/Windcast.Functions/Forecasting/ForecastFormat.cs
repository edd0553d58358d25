using Microsoft.AspNetCore.Http;
using Windcast.Core;
using Windcast.Functions.Api;

namespace Windcast.Functions.Forecasting;

/// <summary>The form in which a request asks for a forecast.</summary>
/// <param name="WithPotential">Whether a CSV file has columns for the potential power and the available capacity.</param>
internal sealed record ForecastFormat(bool IsCsv, bool WithPotential)
{
    public static ForecastFormat FromQuery(HttpRequest request) => new(AsksForCsv(request), request.Flag("potential"));

    private static bool AsksForCsv(HttpRequest request) => request.Text("format") switch
    {
        null or "json" => false,
        "csv" => true,
        var other => throw new UsageException($"'format' must be 'json' or 'csv', not '{other}'."),
    };
}
