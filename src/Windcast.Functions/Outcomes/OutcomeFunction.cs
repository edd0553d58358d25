using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Functions.Delivery;

namespace Windcast.Functions.Outcomes;

internal sealed class OutcomeFunction(ApiGate gate, OutcomeLoader outcomes, TimeProvider clock)
{
    private const int DefaultHours = 14 * Hour.PerDay;
    private const int DefaultHorizon = 24;

    [Function(nameof(GetOutcomes))]
    public Task<IResult> GetOutcomes(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/outcomes")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var period = OutcomeLoader.RequireShort(request.Period(Hour.Floor(clock.GetUtcNow()) + 1, DefaultHours));
            var horizon = ParseHorizon(request.Text("horizon"), stored.Definition.Settings);

            return Replies.Json(await outcomes.LoadAsync(stored, series, horizon, period, cancellation));
        });

    /// <summary>Null for the day-ahead forecasts.</summary>
    private static int? ParseHorizon(string? text, RegionSettings settings) => text switch
    {
        null => DefaultHorizon,
        DeliveryFunction.DayAhead when settings.GateClosure is null =>
            throw new UsageException(DeliveryFunction.NeedsGateClosure),
        DeliveryFunction.DayAhead => null,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out var hours) && hours is >= 1 and <= Forecast.MaxHorizon =>
            hours,
        _ => throw new UsageException($"'horizon' must be 'day-ahead' or hours from 1 to {Forecast.MaxHorizon}, not '{text}'."),
    };
}
