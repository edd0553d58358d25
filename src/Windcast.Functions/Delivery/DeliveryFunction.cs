using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Delivery;
using Windcast.Functions.Api;
using Windcast.Functions.Forecasting;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Delivery;

internal sealed class DeliveryFunction(ApiGate gate, DeliveryForecasts days, ForecastStore forecasts, TimeProvider clock)
{
    public const string DayAhead = "day-ahead";
    public const string NeedsGateClosure = "A day-ahead forecast needs 'gateClosure' in region.json, such as \"12:00\".";

    [Function(nameof(GetDeliveryDay))]
    public Task<IResult> GetDeliveryDay(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/delivery-day")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var calendar = new DeliveryCalendar(stored.Definition.Settings);
            var date =
                DeliveryCalendar.ParseDate(request.Text("date"), "'date'") ?? calendar.DateAt(clock.GetUtcNow()).AddDays(1);
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var format = ForecastFormat.FromQuery(request, hasPotential: false);
            var day = calendar.GetDay(date);

            var found = AsksForDayAhead(request)
                ? await GetDayAheadAsync(stored.Id, day, cancellation)
                : await days.FindLatestAsync(stored.Id, day, cancellation)
                    ?? throw ApiException.NotFound($"No forecast covers all of {day} in {calendar.TimeZone}.");
            var issued = await forecasts.WithSeriesAsync(found, series, cancellation);

            if (issued.Forecast.Series.All(one => one.Series != series))
            {
                throw ApiException.NotFound($"The forecast from {issued.Forecast.Origin} has no series '{series}'.");
            }

            var forecast = issued.Forecast;
            var document = DeliveryDocument.Create(forecast, series, calendar, day, format.StepMinutes, forecast.Levels) with
            {
                IssuedAt = issued.IssuedAt,
                Issue = issued.Issue,
            };

            return format.IsCsv ? ToCsv(document, $"{stored.Id}-delivery-{day}.csv") : Replies.Json(document);
        });

    private static bool AsksForDayAhead(HttpRequest request) => request.Text("forecast") switch
    {
        null or "latest" => false,
        DayAhead => true,
        var other => throw new UsageException($"'forecast' must be 'latest' or '{DayAhead}', not '{other}'."),
    };

    private static IResult ToCsv(DeliveryDocument document, string name)
    {
        using var bytes = new MemoryStream();
        DeliveryCsv.Write(bytes, document);

        return Results.Bytes(bytes.ToArray(), "text/csv; charset=utf-8", name);
    }

    /// <summary>
    /// Until the gate closes there is none, so that what is once given as the day-ahead forecast never changes.
    /// </summary>
    private async Task<IssuedForecast> GetDayAheadAsync(RegionId region, DeliveryDay day, CancellationToken cancellation)
    {
        var gateClosure = day.GateClosure ?? throw new UsageException(NeedsGateClosure);
        var closes = DeliveryCsv.FormatTime(gateClosure);

        return clock.GetUtcNow() < gateClosure
            ? throw ApiException.NotFound($"{day} has no day-ahead forecast until its gate closes, at {closes}.")
            : await days.FindDayAheadAsync(region, day, cancellation)
                ?? throw ApiException.NotFound($"No forecast of all of {day} was issued before its gate closed, at {closes}.");
    }
}
