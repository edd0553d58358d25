using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Net.Http.Headers;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Steps;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Api;
using Windcast.Functions.Farms;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastRoutes(
    ApiGate gate,
    LatestForecasts latest,
    ForecastStore forecasts,
    HistoryStore history,
    UnreadDrops unread,
    Reissuer reissuer,
    TimeProvider clock)
{
    private const string Forecasts = "api/regions/{region}/forecasts";
    private const string CsvType = "text/csv; charset=utf-8";
    private const int DownloadsAtOnce = 8;

    /// <summary>How long a reissue waits for files that were dropped just before it was asked for.</summary>
    private static readonly TimeSpan MaxWaitForDrops = TimeSpan.FromSeconds(30);

    [Function(nameof(GetLatestForecast))]
    public Task<IResult> GetLatestForecast(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Forecasts + "/latest")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, async () =>
        {
            var (stored, issued) = await latest.GetAsync(
                RegionId.Parse(region), () => gate.RegionAsync(region, CancellationToken.None));

            var (series, allFarms) = (request.Series(stored.Definition), request.Flag("allFarms"));

            if (issued is not null && series is { } wanted)
            {
                issued = await forecasts.WithSeriesAsync(issued, wanted, cancellation);
            }
            else if (issued is not null && allFarms)
            {
                issued = await forecasts.WithOtherFarmsAsync(issued, only: null, cancellation);
            }

            return Latest(stored, issued, series, ForecastFormat.FromQuery(request));
        });

    [Function(nameof(ListForecasts))]
    public Task<IResult> ListForecasts(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Forecasts)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var horizon = request.Number("horizon", 1, Forecast.MaxHorizon);
            var format = ForecastFormat.FromQuery(request);
            var page = await forecasts.PageAsync(stored.Id, request.Period(), request.Page(), cancellation);
            var issues = await ChosenIssuesAsync(stored.Id, page.Items, request.Text("issue"), cancellation);
            var measured = await MeasuredAsync(stored, series, page.Items, format.StepMinutes, cancellation);
            var items = new PastForecast?[issues.Count];
            var options = new ParallelOptions { MaxDegreeOfParallelism = DownloadsAtOnce, CancellationToken = cancellation };

            await Parallel.ForAsync(0, items.Length, options, async (index, token) =>
            {
                var whole = await forecasts.WithSeriesAsync(issues[index], series, token);
                items[index] = PastForecast.Create(whole, series, horizon, measured);
            });

            var past = new Page<PastForecast>([.. items.OfType<PastForecast>()], page.Next);
            return format.IsCsv ? PastAsCsv(request, stored.Id, past, format.WithPotential) : Replies.Json(past);
        });

    [Function(nameof(ReissueForecast))]
    public Task<IResult> ReissueForecast(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Forecasts)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var step = ForecastFormat.ReadStep(request);

            if (!(await unread.WaitAsync(stored.Id, clock.GetUtcNow(), cancellation, MaxWaitForDrops)).HasFarms)
            {
                throw new DataException($"'{stored.Id}' has no farms.csv yet, so there is nothing to forecast.");
            }

            var asked = new ReissueRequest(ReissueCause.Request, clock.GetUtcNow());
            var issued = await reissuer.ReissueAsync(stored.Id, asked, storedBy: null, cancellation);
            var whole = await forecasts.WithAllSeriesAsync(issued, cancellation);

            return Replies.Json(ToDocument(whole, StepForecasts.Split(whole.Forecast, step)));
        });

    private static ForecastDocument ToDocument(IssuedForecast issued, Forecast shown) =>
        ForecastDocument.FromForecast(shown) with
        {
            IssuedAt = issued.IssuedAt,
            Issue = issued.Issue,
            Late = issued.Late,
            ModelVersion = issued.ModelVersion,
        };

    /// <summary>The result answers <c>If-None-Match</c> itself.</summary>
    private static IResult Latest(StoredRegion region, IssuedForecast? issued, SeriesId? series, ForecastFormat format)
    {
        var whole = issued?.Forecast
            ?? throw ApiException.NotFound(
                $"'{region.Id}' has no forecast yet. The first comes once its files are read and its model is trained, "
                + "or at ten past the hour.");
        var forecast = series is null
            ? whole
            : whole with { Series = [.. whole.Series.Where(one => one.Series == series)], WithoutRivalsMw = null };
        var digest =
            Keys.Digest($"{whole.Origin} {issued.Issue} {issued.IssuedAt.UtcTicks} {format} {series} {forecast.Series.Count}");
        var tag = new EntityTagHeaderValue($"\"{digest}\"");

        if (forecast.Series.Count == 0)
        {
            throw ApiException.NotFound(
                $"The latest forecast has no series '{series}'. It is newer than that forecast, or the model is a baseline.");
        }

        forecast = StepForecasts.Split(forecast, format.StepMinutes);

        if (!format.IsCsv)
        {
            return Results.Bytes(Replies.ToBytes(ToDocument(issued, forecast)), Replies.JsonType, entityTag: tag);
        }

        using var bytes = new MemoryStream();

        using (var csv = new ForecastCsv(bytes, forecast.Levels, format.WithPotential))
        {
            csv.Write(forecast);
        }

        return Results.Bytes(bytes.ToArray(), CsvType, $"{region.Id}-{whole.Origin.ToString()[..13]}.csv", entityTag: tag);
    }

    /// <summary>A CSV file has no place for <c>next</c>, so the address of the next page goes in a <c>Link</c> header.</summary>
    private static IResult PastAsCsv(HttpRequest request, RegionId region, Page<PastForecast> page, bool withPotential)
    {
        if (page.Next is not null)
        {
            var query = QueryString.Create(request.Query.Where(pair => pair.Key != "cursor")).Add("cursor", page.Next);
            request.HttpContext.Response.Headers.Link = $"</api/regions/{region}/forecasts{query}>; rel=\"next\"";
        }

        return Results.Bytes(PastForecastCsv.ToBytes(page.Items, withPotential), CsvType, $"{region}-forecasts.csv");
    }

    /// <param name="issue">A number, <c>all</c>, or <c>newest</c>, which is the default.</param>
    private async Task<IReadOnlyList<IssuedForecast>> ChosenIssuesAsync(
        RegionId region, IReadOnlyList<IssuedForecast> newest, string? issue, CancellationToken cancellation) => issue switch
        {
            null or "newest" => newest,
            "all" => await forecasts.WithEarlierIssuesAsync(region, newest, cancellation),
            _ when int.TryParse(issue, CultureInfo.InvariantCulture, out var number) && number >= 1 =>
                (await forecasts.WithEarlierIssuesAsync(region, newest, cancellation)).FindAll(one => one.Issue == number),
            _ => throw new UsageException($"'issue' must be 'newest', 'all' or a number from 1, not '{issue}'."),
        };

    /// <summary>In MW, one series for each step of the hour.</summary>
    private async Task<HourlySeries[]> MeasuredAsync(
        StoredRegion region, SeriesId series, IReadOnlyList<IssuedForecast> page, int stepMinutes, CancellationToken cancellation)
    {
        var period = Period.Spanning(page.Select(issued => issued.Forecast)
            .Select(forecast => new Period(forecast.Origin, forecast.Origin + forecast.Total.PowerMw.Length + 1)));

        if (period.IsEmpty)
        {
            return [];
        }

        var loaded = await history.LoadPowerAsync(region, period, cancellation);
        return [.. loaded.ByStep(stepMinutes).Select(step => MeasurementsDocument.GetMegawatts(step, series))];
    }
}
