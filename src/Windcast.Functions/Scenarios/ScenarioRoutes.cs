using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Api;
using Windcast.Functions.Forecasting;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Scenarios;

/// <summary>Scenarios and ramps are computed from a stored forecast when they are asked for.</summary>
internal sealed class ScenarioRoutes(ApiGate gate, ForecastStore forecasts)
{
    public const int MaxCount = 1000;

    /// <summary>Series times hours times scenarios. It keeps a reply to some tens of megabytes.</summary>
    private const int MaxValuesInReply = 1_000_000;

    [Function(nameof(GetScenarios))]
    public Task<IResult> GetScenarios(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/scenarios")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition);
            var count = request.Number("count", 1, MaxCount) ?? ScenarioGenerator.DefaultCount;
            var seed = request.Number("seed", 0, int.MaxValue) ?? ScenarioGenerator.DefaultSeed;
            var isCsv = ForecastFormat.AsksForCsv(request);
            var issued = await FindAsync(request, stored, series, cancellation);
            var max = MaxValuesInReply / issued.Forecast.Series.Sum(one => one.PowerMw.Length);

            if (series is null && count > max)
            {
                throw new UsageException($"'count' can be up to {max} for all series at once. Name one in 'series' for more.");
            }

            var drawn = ScenarioGenerator.Draw(issued.Forecast, count, seed);
            var shown = drawn with { Series = [.. drawn.Series.Where(one => series is null || one.Series == series)] };

            return isCsv ? ToCsv(stored.Id, shown) : Replies.Json(ScenariosDocument.FromScenarios(shown, issued.Issue, seed));
        });

    [Function(nameof(GetRamps))]
    public Task<IResult> GetRamps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/ramps")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var settings = stored.Definition.Settings.Ramps ?? RampSettings.Default;
            var issued = await FindAsync(request, stored, series, cancellation);
            var ramps = RampFinder.Find(issued.Forecast, series, settings);

            return Replies.Json(new RampsDocument(issued.Forecast.Origin, series.Name, settings, ramps, issued.Storms));
        });

    private static IResult ToCsv(RegionId region, ScenarioSet scenarios)
    {
        using var bytes = new MemoryStream();

        using (var csv = new ScenarioCsv(bytes))
        {
            csv.Write(scenarios);
        }

        return Results.Bytes(
            bytes.ToArray(), "text/csv; charset=utf-8", $"{region}-{scenarios.Origin.ToString()[..13]}-scenarios.csv");
    }

    /// <summary>The newest issue of the origin that is asked for, or else the latest forecast.</summary>
    /// <param name="series">Null for all.</param>
    private async Task<IssuedForecast> FindAsync(
        HttpRequest request, StoredRegion region, SeriesId? series, CancellationToken cancellation)
    {
        var issued = request.Date("origin") is { } origin
            ? await forecasts.FindAsync(region.Id, origin, cancellation)
                ?? throw ApiException.NotFound($"'{region.Id}' has no forecast from {origin}.")
            : await forecasts.LatestAsync(region.Id, cancellation)
                ?? throw ApiException.NotFound($"'{region.Id}' has no forecast yet.");
        var whole = series == SeriesId.Total ? issued : await forecasts.WithAllSeriesAsync(issued, cancellation);

        // A farm that is no reference is stored apart, and is drawn as one more part of its whole.
        if (series is { } wanted && whole.Forecast.Series.All(one => one.Series != wanted))
        {
            var farm = (await forecasts.WithSeriesAsync(issued, wanted, cancellation)).Forecast.Series
                .Where(one => one.Series == wanted);
            whole = whole with { Forecast = whole.Forecast with { Series = [.. whole.Forecast.Series, .. farm] } };
        }

        return series is null || whole.Forecast.Series.Any(one => one.Series == series)
            ? whole
            : throw ApiException.NotFound($"The forecast from {issued.Forecast.Origin} has no series '{series}'.");
    }
}
