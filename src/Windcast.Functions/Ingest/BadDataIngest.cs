using Windcast.Core.Time;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>What follows when new marks of bad data have been stored: an event, a reissue and, if need be, a training.</summary>
internal sealed class BadDataIngest(
    RegionStore regions, IngestLog log, LearnedData learned, Reissues reissues, JobQueues queues, Outbox outbox)
{
    private const string EarlierMarksStay =
        "The marks of this file's earlier uploads still hold. To remove one, withdraw its upload by its hash.";

    /// <summary>Runs before the outcome is logged, so that a failure has it run again. Returns the outcome to log.</summary>
    public async Task<IngestOutcome> AfterMarkingAsync(StoredRegion region, IngestOutcome outcome, CancellationToken cancellation)
    {
        var upload = outcome.Upload;
        var samePath = await log.ListAsync(region.Id, cancellation)
            .Where(logged => logged.Upload.Path == upload.Path && logged.Period is not null)
            .Where(logged => !region.Record.IsWithdrawn(logged.Upload))
            .ToListAsync(cancellation);

        // A file that is sent again, or read again with the same result, marks nothing new.
        var isKnown = samePath.Exists(logged => logged.Upload.Hash == upload.Hash && logged.Period == outcome.Period);

        if (outcome.Period is { } period && !isKnown && !region.Record.IsWithdrawn(upload))
        {
            await ApplyAsync(region, outcome, period, cancellation);
        }

        return samePath.Exists(logged => logged.Upload.Hash != upload.Hash && logged.Upload.At < upload.At)
            ? outcome with { Warnings = [.. outcome.Warnings, EarlierMarksStay] }
            : outcome;
    }

    private async Task ApplyAsync(StoredRegion region, IngestOutcome outcome, Period period, CancellationToken cancellation)
    {
        var (at, path, _) = outcome.Upload;
        var isLearned = await learned.IncludesAsync(region, period, cancellation);
        var data = new { path, outcome.Series, period };

        await regions.UpdateAsync(
            region.Id, record => (isLearned ? record.WithCorrection(at) : record).WithRescoring(period.From), cancellation);
        await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
        await outbox.RaiseAsync(
            region.Id, RegionEvent.Create(region.Id, RegionEvent.BadDataMarked, $"files/{path}", at, data), cancellation);
        await reissues.RequestAsync(region.Id, ReissueCause.BadData, at, cancellation);
    }
}
