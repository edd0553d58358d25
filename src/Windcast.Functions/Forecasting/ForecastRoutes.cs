using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Net.Http.Headers;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Api;
using Windcast.Functions.Farms;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastRoutes(ApiGate gate, LatestForecasts latest, ForecastStore forecasts, HistoryStore history)
{
    private const int DownloadsAtOnce = 8;

    [Function(nameof(GetLatestForecast))]
    public Task<IResult> GetLatestForecast(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/forecasts/latest")] HttpRequest request,
        string region) =>
        gate.RunAsync(request, Access.Read, async () =>
        {
            var (stored, issued) = await latest.GetAsync(
                RegionId.Parse(region), () => gate.RegionAsync(region, CancellationToken.None));
            var isCsv = request.Text("format") switch
            {
                null or "json" => false,
                "csv" => true,
                var other => throw new UsageException($"'format' must be 'json' or 'csv', not '{other}'."),
            };

            return Latest(stored, issued, request.Series(stored.Definition), isCsv);
        });

    [Function(nameof(ListForecasts))]
    public Task<IResult> ListForecasts(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/forecasts")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var horizon = request.Number("horizon", 1, Forecast.LongestHorizon);
            var page = await forecasts.PageAsync(stored.Id, request.Period(), request.Page(), cancellation);
            var measured = await MeasuredAsync(stored, series, page.Items, cancellation);
            var items = new PastForecast?[page.Items.Count];
            var options = new ParallelOptions { MaxDegreeOfParallelism = DownloadsAtOnce, CancellationToken = cancellation };

            await Parallel.ForAsync(0, items.Length, options, async (index, token) =>
            {
                var issued = page.Items[index];
                var whole = series == SeriesId.Total ? issued : await forecasts.WithAllSeriesAsync(issued, token);
                items[index] = PastForecast.Create(whole, series, horizon, measured);
            });

            return Replies.Json(new Page<PastForecast>([.. items.OfType<PastForecast>()], page.Next));
        });

    /// <summary>The result answers <c>If-None-Match</c> itself.</summary>
    private static IResult Latest(StoredRegion region, IssuedForecast? issued, SeriesId? series, bool isCsv)
    {
        var whole = issued?.Forecast
            ?? throw ApiException.NotFound(
                $"'{region.Id}' has no forecast yet. The first comes once its files are read and its model is trained, "
                + "or at ten past the hour.");
        var forecast = series is null ? whole : whole with { Series = [.. whole.Series.Where(one => one.Series == series)] };
        var tag = new EntityTagHeaderValue($"\"{Keys.Digest($"{whole.Origin} {issued.IssuedAt.UtcTicks} {isCsv} {series}")}\"");

        if (forecast.Series.Count == 0)
        {
            throw ApiException.NotFound(
                $"The latest forecast has no series '{series}'. Of the farms, only references are forecast.");
        }

        if (!isCsv)
        {
            var document = ForecastDocument.FromForecast(forecast) with
            {
                IssuedAt = issued.IssuedAt,
                Late = issued.Late,
                ModelVersion = issued.ModelVersion,
            };
            return Results.Bytes(Replies.BytesOf(document), Replies.JsonType, entityTag: tag);
        }

        using var bytes = new MemoryStream();

        using (var csv = new ForecastCsv(bytes, forecast.Levels))
        {
            csv.Write(forecast);
        }

        return Results.Bytes(
            bytes.ToArray(), "text/csv; charset=utf-8", $"{region.Id}-{whole.Origin.ToString()[..13]}.csv", entityTag: tag);
    }

    private async Task<HourlySeries> MeasuredAsync(
        StoredRegion region, SeriesId series, IReadOnlyList<IssuedForecast> page, CancellationToken cancellation)
    {
        var period = Period.Spanning(
            page.Select(issued => new Period(issued.Forecast.Origin, issued.Forecast.Origin + Forecast.LongestHorizon + 1)));
        return period.IsEmpty
            ? HourlySeries.Empty
            : MeasurementsDocument.MegawattsOf(await history.LoadPowerAsync(region, period, cancellation), series);
    }
}
