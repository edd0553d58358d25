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
    /// <summary>Runs before the outcome is logged, so that a failure has it run again.</summary>
    public async Task AfterMarkingAsync(StoredRegion region, IngestOutcome outcome, CancellationToken cancellation)
    {
        var upload = outcome.Upload;

        if (outcome.Period is not { } period || await IsAlreadyKnownAsync(region, outcome, cancellation))
        {
            return;
        }

        if (await learned.IncludesAsync(region, period, cancellation))
        {
            await regions.UpdateAsync(region.Id, record => record.WithCorrection(upload.At), cancellation);
            await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
        }

        var data = new { upload.Path, outcome.Series, period };
        var marked = RegionEvent.Create(region.Id, RegionEvent.BadDataMarked, $"files/{upload.Path}", upload.At, data);

        await outbox.RaiseAsync(region.Id, marked, cancellation);
        await reissues.RequestAsync(region.Id, ReissueCause.BadData, upload.At, cancellation);
    }

    /// <summary>Whether the file is withdrawn, is being read again, or has been sent before with the same content.</summary>
    private async Task<bool> IsAlreadyKnownAsync(StoredRegion region, IngestOutcome outcome, CancellationToken cancellation) =>
        region.Record.IsWithdrawn(outcome.Upload)
        || await log.ListAsync(region.Id, cancellation).AnyAsync(
            logged => logged.Period == outcome.Period
                && (logged.Upload.Path, logged.Upload.Hash) == (outcome.Upload.Path, outcome.Upload.Hash)
                && !region.Record.IsWithdrawn(logged.Upload),
            cancellation);
}
