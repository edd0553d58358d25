using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Windcast.Functions.Api;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

internal sealed class ModelFunctions(
    ApiGate gate, ModelStore models, TrainingStarter starter, Promotion promotion, RegionReview review)
{
    private const string Models = "api/regions/{region}/models";

    [Function(nameof(ReviewRegion))]
    public Task ReviewRegion(
        [QueueTrigger(StorageNames.ReviewQueue)] string message,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        review.RunAsync(RegionJob.Parse(message).Region, client, cancellation);

    [Function(nameof(ListModels))]
    public Task<IResult> ListModels(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Models)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var page = Replies.ToPage(
                await models.ListAsync(stored.Id, cancellation), request.Page(), version => version.Version);
            return Replies.Json(page.Select(version => VersionDocument.FromStored(version, stored)));
        });

    [Function(nameof(GetModel))]
    public Task<IResult> GetModel(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Models + "/{version}")] HttpRequest request,
        string region,
        string version,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
            Replies.Json(VersionDocument.FromStored(await FindAsync(stored, version, cancellation), stored)));

    [Function(nameof(StartTraining))]
    public Task<IResult> StartTraining(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Models)] HttpRequest request,
        string region,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var version = await starter.StartOnRequestAsync(stored.Id, client, cancellation);
            return Replies.Accepted(
                request, VersionDocument.GetLocation(stored.Id, version), VersionDocument.FromStored(version, stored));
        });

    [Function(nameof(PromoteModel))]
    public Task<IResult> PromoteModel(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Models + "/{version}/promote")] HttpRequest request,
        string region,
        string version,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var found = await FindAsync(stored, version, cancellation);

            return found.Status is VersionStatus.Promoted or VersionStatus.Rejected
                ? Replies.Json(VersionDocument.FromStored(found, await promotion.PromoteByHandAsync(stored, found, cancellation)))
                : throw ApiException.Conflict($"Version '{version}' is not trained.");
        });

    [Function(nameof(RollBackModel))]
    public Task<IResult> RollBackModel(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Models + "/rollback")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var (changed, version) = await promotion.RollBackAsync(stored, cancellation);
            return Replies.Json(VersionDocument.FromStored(version, changed));
        });

    private async Task<ModelVersion> FindAsync(StoredRegion region, string version, CancellationToken cancellation) =>
        await models.FindAsync(region.Id, version, cancellation)
            ?? throw ApiException.NotFound($"'{region.Id}' has no model version '{version}'.");
}
