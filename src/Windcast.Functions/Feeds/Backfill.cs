using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Feeds;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Feeds;

/// <summary>The input of a backfill. A feed has one at a time.</summary>
internal sealed record BackfillJob(RegionId Region, string Feed)
{
    public string InstanceId() => $"backfill.{Region}.{Feed}";
}

/// <param name="IsDone">Also true of a backfill that gets nowhere, which the timer starts again.</param>
/// <param name="WaitSeconds">Before the next step.</param>
internal sealed record BackfillStep(bool IsDone, int WaitSeconds = 0);

/// <summary>
/// Fetches a feed's older data, a slice at a time. Each step plans afresh from the ledger, so it can run twice.
/// </summary>
internal sealed class Backfill(FeedRunner runner, FeedStore store, JobQueues queues, TimeProvider clock, ILogger<Backfill> logger)
{
    /// <summary>Fewer files than this are revisions or a short gap, which the weekly training will take in.</summary>
    private const int FilesWorthTraining = 14;

    private const int MaxWarnings = 5;

    /// <summary>Training goes ahead during a longer wait for the quota.</summary>
    private static readonly TimeSpan ShortWait = TimeSpan.FromMinutes(2);

    public async Task<BackfillStep> AdvanceAsync(BackfillJob job, CancellationToken cancellation)
    {
        if (await runner.FindAsync(job.Region, job.Feed, cancellation) is not var (region, feed))
        {
            return new BackfillStep(IsDone: true);
        }

        var pass = await runner.RunAsync(region, feed, live: false, cancellation);
        var now = clock.GetUtcNow();
        var wait = pass.Report.WaitUntil > now ? pass.Report.WaitUntil.Value - now : TimeSpan.Zero;
        var isDone = pass.Backlog == 0 || pass.Report is { Done: 0, WaitUntil: null };
        var isPaused = isDone || wait > ShortWait;

        await store.UpdateStatusAsync(
            region.Id, feed.Name, status => WithPass(status, pass, isDone, isPaused, now), cancellation);

        if (pass.Report.Error is { } error)
        {
            logger.FeedFailed(region.Id, feed.Name, error);
        }

        if (isPaused)
        {
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
        }

        return new BackfillStep(isDone, (int)Math.Ceiling(wait.TotalSeconds));
    }

    private static FeedStatus WithPass(FeedStatus status, FeedPass pass, bool isDone, bool isPaused, DateTimeOffset now)
    {
        var files = status.BackfillFiles + pass.Report.FilesWritten;

        return status with
        {
            Backlog = pass.Backlog,
            Missing = pass.Missing,
            BackfillError = pass.Report.Error,
            WaitingUntil = pass.Report.WaitUntil,
            FillingSince = isPaused ? null : status.FillingSince,
            BackfillFiles = isDone ? 0 : files,
            BackfilledAt = isDone && files >= FilesWorthTraining ? now : status.BackfilledAt,
            Warnings = [.. pass.Report.Warnings.Union(status.Warnings).Take(MaxWarnings)],
        };
    }
}
