using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Api;

internal sealed record Health(string Status);

internal sealed record RegionHealth(string Status, DateTimeOffset Now, IReadOnlyList<RegionAges> Regions, string? Next);

internal sealed record RegionAges(RegionId Id, Newest? Run, Newest? Measurement, Newest? Forecast);

internal sealed record Newest(Hour Time, double AgeHours);

internal sealed class HealthFunction(ApiGate gate, AccessKeys keys, RegionStore regions, ExtentStore extents, TimeProvider clock)
{
    private const string Up = "up";

    /// <summary>Storage is read with or without a key, so that "up" means that the service can work.</summary>
    [Function(nameof(GetHealth))]
    public Task<IResult> GetHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/health")] HttpRequest request,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.None, async () =>
        {
            if (keys.AccessFor(request) == Access.None)
            {
                await regions.PageAsync(new PageRequest(1), cancellation);
                return Replies.Json(new Health(Up));
            }

            var now = clock.GetUtcNow();
            var page = await regions.PageAsync(request.Page(), cancellation);
            var ages = await Task.WhenAll(
                page.Items.Select(async region => ComputeAges(region.Id, await extents.GetAsync(region.Id, cancellation), now)));

            return Replies.Json(new RegionHealth(Up, now, ages, page.Next));
        });

    private static RegionAges ComputeAges(RegionId region, Extent extent, DateTimeOffset now)
    {
        Newest? FindNewest(Period period) =>
            period.IsEmpty ? null : new Newest(period.To - 1, Math.Round((now - (period.To - 1).Time).TotalHours, 2));

        return new RegionAges(region, FindNewest(extent.Runs), FindNewest(extent.Measured), FindNewest(extent.Origins));
    }
}
