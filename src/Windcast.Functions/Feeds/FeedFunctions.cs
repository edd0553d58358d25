using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Windcast.Functions.Api;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Feeds;
using Windcast.Storage.Jobs;

namespace Windcast.Functions.Feeds;

internal sealed class FeedFunctions(
    ApiGate gate, FeedJobs jobs, FeedStore store, LiveFetch live, Backfill backfill, TimeProvider clock)
{
    /// <summary>One step of a backfill, which then starts the next with an empty history.</summary>
    [Function(nameof(BackfillFeed))]
    public static async Task BackfillFeed([OrchestrationTrigger] TaskOrchestrationContext context, BackfillJob job)
    {
        var next = await context.CallActivityAsync<BackfillStep>(nameof(AdvanceBackfill), job, Orchestrations.Retried);

        if (!next.IsDone)
        {
            await context.CreateTimer(TimeSpan.FromSeconds(next.WaitSeconds), CancellationToken.None);
            context.ContinueAsNew(job);
        }
    }

    /// <summary>
    /// Every quarter of an hour. The first comes eight minutes before the forecasts, so that they have its data.
    /// </summary>
    [Function(nameof(QueueFeeds))]
    public Task QueueFeeds([TimerTrigger("0 2,17,32,47 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        jobs.QueueAllAsync(cancellation);

    [Function(nameof(FetchFeed))]
    public Task FetchFeed(
        [QueueTrigger(StorageNames.FeedQueue)] string message,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        live.RunAsync(RegionJob.Parse(message), client, cancellation);

    [Function(nameof(AdvanceBackfill))]
    public Task<BackfillStep> AdvanceBackfill([ActivityTrigger] BackfillJob job, CancellationToken cancellation) =>
        backfill.AdvanceAsync(job, cancellation);

    [Function(nameof(ListFeeds))]
    public Task<IResult> ListFeeds(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/feeds")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var statuses = await store.ListStatusesAsync(stored, cancellation);
            var feeds = (stored.Definition.Settings.Feeds ?? [])
                .Select(feed => FeedDocument.FromStatus(feed, statuses.GetValueOrDefault(feed.Name), stored, clock.GetUtcNow()));

            return Replies.Json(new Storage.Accounts.Page<FeedDocument>([.. feeds], null));
        });
}
