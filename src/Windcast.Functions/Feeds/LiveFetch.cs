using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using Windcast.Core.Regions;
using Windcast.Feeds.Fetching;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Feeds;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Feeds;

/// <summary>A feed's job: it fetches the live data, tells of a feed that stays down, and starts the backfill.</summary>
internal sealed class LiveFetch(
    FeedRunner runner, FeedStore store, JobQueues queues, Outbox outbox, TimeProvider clock, ILogger<LiveFetch> logger)
{
    private const int MaxPostponements = 12;
    private const int MaxWarnings = 5;

    private static readonly TimeSpan Claim = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Postponement = TimeSpan.FromSeconds(3);

    public async Task RunAsync(RegionJob job, DurableTaskClient client, CancellationToken cancellation)
    {
        if (await runner.FindAsync(job.Region, job.Feed!, cancellation) is not var (region, feed))
        {
            return;
        }

        var claim = clock.GetUtcNow() + Claim;
        var before = await store.UpdateStatusAsync(
            region.Id,
            feed.Name,
            status => status.ClaimedUntil > clock.GetUtcNow() ? status : status with { ClaimedUntil = claim },
            cancellation);

        if (before.ClaimedUntil != claim)
        {
            // The job that has the feed may have planned before the change that this one was queued for.
            if (job.Postponements < MaxPostponements)
            {
                await queues.SendAsync(
                    StorageNames.FeedQueue, job with { Postponements = job.Postponements + 1 }, cancellation, Postponement);
            }

            return;
        }

        try
        {
            await FetchAsync(region, feed, before, client, cancellation);
        }
        finally
        {
            await store.UpdateStatusAsync(
                region.Id, feed.Name, status => status with { ClaimedUntil = null }, CancellationToken.None);
        }
    }

    private static bool IsNewPlan(FeedStatus status, FeedPass pass) =>
        status.Revision != pass.Region.Record.Revision || status.From > pass.Period.From;

    private static FeedStatus WithPass(FeedStatus status, FeedPass pass, DateTimeOffset now)
    {
        var report = pass.Report;
        var lastSuccess = report.Received > 0 ? now : status.LastSuccess;

        // A service that only ever answers "no data", or "too many requests", is failing too.
        var error = report.Error ?? (lastSuccess ?? status.StartedAt) switch
        {
            var since when (now - since).TotalHours > FetchPlan.LiveHours => $"It has given no data since {since.UtcDateTime:u}.",
            _ => report.WaitUntil is null ? null : status.Error,
        };
        var isFilling = pass.Backlog > 0 && (error is null || lastSuccess is not null);

        return status with
        {
            Revision = pass.Region.Record.Revision,
            From = pass.Period.From,
            LastAttempt = now,
            LastSuccess = lastSuccess,
            Error = error,
            FailingSince = error is null ? null : status.FailingSince ?? now,
            Backlog = pass.Backlog,
            Missing = pass.Missing,
            BackfillError = pass.Backlog > 0 ? status.BackfillError : null,
            WaitingUntil = report.WaitUntil ?? status.WaitingUntil,
            FillingSince = !isFilling ? null : status.FillingSince ?? (IsNewPlan(status, pass) ? now : null),
            Warnings = [.. report.Warnings.Union(pass.Missing > 0 ? status.Warnings : []).Take(MaxWarnings)],
        };
    }

    private async Task FetchAsync(
        StoredRegion region, FeedSettings feed, FeedStatus before, DurableTaskClient client, CancellationToken cancellation)
    {
        var pass = await runner.RunAsync(region, feed, live: true, cancellation);
        var now = clock.GetUtcNow();
        var status = await store.UpdateStatusAsync(region.Id, feed.Name, old => WithPass(old, pass, now), cancellation);

        if (status.Error is { } error)
        {
            logger.FeedFailed(region.Id, feed.Name, error);
        }

        if (status.IsDown(now))
        {
            await AnnounceDownAsync(region.Id, feed, status, cancellation);
        }

        if (status.Backlog > 0 && (status.Error is null || status.LastSuccess is not null))
        {
            var job = new BackfillJob(region.Id, feed.Name);

            await client.PurgeIfEndedAsync(job.InstanceId(), cancellation);
            await client.StartOnceAsync(nameof(FeedFunctions.BackfillFeed), job.InstanceId(), job, cancellation);
        }

        // A first training waits until every feed has seen the region as it is.
        if (IsNewPlan(before, pass))
        {
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
        }
    }

    /// <summary>The event's time is when the feed came to count as down, so one outage raises one event.</summary>
    private Task AnnounceDownAsync(RegionId region, FeedSettings feed, FeedStatus status, CancellationToken cancellation)
    {
        var data = new { Feed = feed.Name, feed.Source, Since = status.FailingSince, status.LastSuccess, status.Error };
        var time = status.FailingSince!.Value + FeedStatus.TimeToDown;

        logger.FeedDown(region, feed.Name);
        return outbox.RaiseAsync(
            region, RegionEvent.Create(region, RegionEvent.FeedDown, $"feeds/{feed.Name}", time, data), cancellation);
    }
}
