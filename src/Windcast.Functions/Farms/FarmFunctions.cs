using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Farms;

/// <summary>
/// The routes for measurements and their quality. A farm is named in the query, since its id can hold any character.
/// </summary>
internal sealed class FarmFunctions(ApiGate gate, HistoryStore history, ExtentStore extents)
{
    private static readonly PeriodLimits PowerLimits = new(DefaultDays: 2, MaxDays: 366);

    /// <summary>Routes that load weather allow a shorter period, since weather is most of a large region's data.</summary>
    private static readonly PeriodLimits WeatherLimits = new(DefaultDays: 30, MaxDays: 92);

    [Function(nameof(GetMeasurements))]
    public Task<IResult> GetMeasurements(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/measurements")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var period = await PeriodAsync(request, stored, PowerLimits, cancellation);

            return Replies.Json(
                MeasurementsDocument.Create(await history.LoadPowerAsync(stored, period, cancellation), series, period));
        });

    [Function(nameof(ListFarms))]
    public Task<IResult> ListFarms(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/farms")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var page = Replies.ToPage(stored.Definition.Farms, request.Page(), farm => Keys.Digest(farm.Id));
            var period = await PeriodAsync(request, stored, WeatherLimits, cancellation);
            var loaded = await history.LoadAsync(stored, period, null, cancellation);

            return Replies.Json(
                new CoveragePage(period, page.Select(farm => FarmCoverage.Compute(loaded, farm, period)).Items, page.Next));
        });

    [Function(nameof(GetPowerCurve))]
    public Task<IResult> GetPowerCurve(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/power-curve")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var farm = stored.Definition.FarmsNamed(
                [request.Text("farm") ?? throw new UsageException("Name a farm with 'farm'.")])[0];
            var period = await PeriodAsync(request, stored, WeatherLimits, cancellation);

            return Replies.Json(
                PowerCurveDocument.Create(await history.LoadAsync(stored, period, null, cancellation), farm, period));
        });

    /// <summary>By default, the hours up to the newest measurement.</summary>
    private async Task<Period> PeriodAsync(
        HttpRequest request, StoredRegion region, PeriodLimits limits, CancellationToken cancellation)
    {
        var period = request.Period(
            (await extents.GetAsync(region.Id, cancellation)).Measured.To, limits.DefaultDays * Hour.PerDay);

        return period.Length <= limits.MaxDays * Hour.PerDay
            ? period
            : throw new UsageException($"'from' and 'to' can be {limits.MaxDays} days apart at most.");
    }

    private sealed record PeriodLimits(int DefaultDays, int MaxDays);
}
