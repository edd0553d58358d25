using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Windcast.Core;
using Windcast.Core.Selection;
using Windcast.Functions.Api;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

internal sealed class SelectionFunctions(ApiGate gate, SelectionStore selections, SearchStore searches, TimeProvider clock)
{
    public const string Selections = "api/regions/{region}/selections";

    private const string IdempotencyKey = "Idempotency-Key";

    /// <exception cref="ApiException">There is none.</exception>
    public static async Task<StoredSelection> FindAsync(
        SelectionStore selections, RegionId region, string id, CancellationToken cancellation) =>
        await selections.FindAsync(region, id, cancellation) is { } found
            ? await selections.WithWholeResultAsync(found, cancellation)
            : throw ApiException.NotFound($"'{region}' has no selection '{id}'.");

    [Function(nameof(StartSelection))]
    public Task<IResult> StartSelection(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Selections)] HttpRequest request,
        string region,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var options = await request.BodyAsync<SelectionOptions>(cancellation);
            options.Check(stored.HasFarms ? stored.Definition : throw new DataException($"'{stored.Id}' has no farms.csv yet."));

            var id = Keys.Digest(
                request.Headers[IdempotencyKey].FirstOrDefault() is { Length: > 0 } key ? key : $"{Guid.NewGuid()}");
            var selection = await selections.AddAsync(
                stored.Id, new StoredSelection(id, options, clock.GetUtcNow()), cancellation);

            if (!Replies.ToBytes(selection.Options).SequenceEqual(Replies.ToBytes(options)))
            {
                throw ApiException.Conflict($"This {IdempotencyKey} started selection '{id}', with other options.");
            }

            var job = new SelectionJob(stored.Id, id) { SharesPreparation = true };
            await client.StartOnceAsync(nameof(SelectionOrchestrator.SelectFarms), job.InstanceId(), job, cancellation);

            var whole = await selections.WithWholeResultAsync(selection, cancellation);

            return Replies.Accepted(
                request, $"/api/regions/{stored.Id}/selections/{id}", await DescribeAsync(stored.Id, whole, cancellation));
        });

    [Function(nameof(ListSelections))]
    public Task<IResult> ListSelections(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Selections)] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var page = Replies.ToPage(
                await selections.ListAsync(stored.Id, cancellation), request.Page(), selection => selection.Id);
            var items = await Task.WhenAll(page.Items.Select(selection => DescribeAsync(stored.Id, selection, cancellation)));

            return Replies.Json(new Page<SelectionDocument>(items, page.Next).Select(item => item with { Result = null }));
        });

    [Function(nameof(GetSelection))]
    public Task<IResult> GetSelection(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Selections + "/{id}")] HttpRequest request,
        string region,
        string id,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
            Replies.Json(await DescribeAsync(stored.Id, await FindAsync(selections, stored.Id, id, cancellation), cancellation)));

    /// <summary>Batches and trials that have begun finish, and the rest see the status and do nothing.</summary>
    [Function(nameof(CancelSelection))]
    public Task<IResult> CancelSelection(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Selections + "/{id}")] HttpRequest request,
        string region,
        string id,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var found = await FindAsync(selections, stored.Id, id, cancellation);
            var selection = await selections.UpdateAsync(
                stored.Id, found.Id, running =>
                    running with { Status = SelectionStatus.Cancelled, FinishedAt = clock.GetUtcNow() }, cancellation);

            return selection is { Status: SelectionStatus.Cancelled }
                ? Replies.Json(await DescribeAsync(stored.Id, selection, cancellation))
                : throw ApiException.Conflict($"Selection '{id}' has already ended.");
        });

    private async Task<SelectionDocument> DescribeAsync(
        RegionId region, StoredSelection selection, CancellationToken cancellation)
    {
        var scored = selection is { Status: SelectionStatus.Running, Position: { } position }
            ? await searches.CountScoredAsync(region, selection.Id, position.Step, cancellation)
            : 0;

        var trials = selection is { Status: SelectionStatus.Running, Position.Confirming: not null }
            ? await searches.TrialsAsync(region, selection.Id, cancellation)
            : [];

        return SelectionDocument.FromStored(selection, scored, trials);
    }
}
