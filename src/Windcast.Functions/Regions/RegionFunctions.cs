using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Training;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Regions;

internal sealed class RegionFunctions(
    ApiGate gate,
    RegionStore regions,
    ModelStore models,
    RegionAdvice advice,
    TrainingNotes notes,
    RegionDeletion deletion,
    LatestForecasts latest,
    TimeProvider clock)
{
    private const string OneRegion = "api/regions/{region}";

    private Hour Now => Hour.Floor(clock.GetUtcNow());

    [Function(nameof(ListRegions))]
    public Task<IResult> ListRegions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions")] HttpRequest request,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, async () =>
        {
            var page = await regions.PageAsync(request.Page(), cancellation, request.Flag("deleted"));
            return Replies.Json(page.Select(region => RegionSummary.FromStored(region, Now)));
        });

    [Function(nameof(GetRegion))]
    public Task<IResult> GetRegion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = OneRegion)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var found = await models.FindAsync(stored.Id, stored.Record.Champion(), cancellation);
            var champion = found is null ? null : VersionDocument.FromStored(found, stored);
            var warnings = await advice.FindAsync(stored, cancellation);
            var note = await notes.DescribeAsync(stored, cancellation);

            return Replies.Json(RegionDocument.FromStored(stored, champion, warnings, note, Now));
        });

    [Function(nameof(DeleteRegion))]
    public Task<IResult> DeleteRegion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = OneRegion)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, async () =>
        {
            var stored = await gate.RegionEvenIfDeletedAsync(region, cancellation);
            var deleted = await deletion.DeleteAsync(stored.Id, cancellation);

            latest.Forget(stored.Id);
            return Replies.Json(deleted);
        });

    [Function(nameof(RestoreRegion))]
    public Task<IResult> RestoreRegion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = OneRegion + "/restore")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, async () =>
        {
            var stored = await gate.RegionEvenIfDeletedAsync(region, cancellation);
            return Replies.Json(RegionSummary.FromStored(await deletion.RestoreAsync(stored, cancellation), Now));
        });
}
