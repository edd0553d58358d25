using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Functions.Training;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Regions;

internal sealed class RegionFunctions(ApiGate gate, RegionStore regions, ModelStore models, TimeProvider clock)
{
    private Hour Now => Hour.Floor(clock.GetUtcNow());

    [Function(nameof(ListRegions))]
    public Task<IResult> ListRegions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions")] HttpRequest request,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, async () =>
            Replies.Json(
                (await regions.PageAsync(request.Page(), cancellation)).Select(region => RegionSummary.FromStored(region, Now))));

    [Function(nameof(GetRegion))]
    public Task<IResult> GetRegion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var champion = await models.FindAsync(stored.Id, stored.Record.Champion(), cancellation);
            return Replies.Json(RegionDocument.FromStored(stored, champion is null ? null : VersionDocument.FromStored(champion, stored), Now));
        });
}
