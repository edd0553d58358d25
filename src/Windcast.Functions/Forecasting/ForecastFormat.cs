using Microsoft.AspNetCore.Http;
using Windcast.Core;
using Windcast.Functions.Api;

namespace Windcast.Functions.Forecasting;

/// <summary>The form in which a request asks for a forecast.</summary>
/// <param name="WithPotential">Whether a CSV file has columns for the potential power and the available capacity.</param>
internal sealed record ForecastFormat(bool IsCsv, bool WithPotential, int StepMinutes)
{
    public static ForecastFormat FromQuery(HttpRequest request, bool hasPotential = true) =>
        new(AsksForCsv(request), hasPotential && request.Flag("potential"), ReadStep(request));

    /// <summary>In minutes.</summary>
    public static int ReadStep(HttpRequest request) => request.Text("step") switch
    {
        null or "60" => 60,
        "30" => 30,
        "15" => 15,
        var other => throw new UsageException($"'step' must be 15, 30 or 60 minutes, not '{other}'."),
    };

    public static bool AsksForCsv(HttpRequest request) => request.Text("format") switch
    {
        null or "json" => false,
        "csv" => true,
        var other => throw new UsageException($"'format' must be 'json' or 'csv', not '{other}'."),
    };
}
