using Microsoft.Extensions.Logging;
using Windcast.Formats;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Logs an upload's outcome, and raises an event if it was refused or failed.</summary>
internal sealed class OutcomeRecorder(IngestLog log, Outbox outbox, ILogger<OutcomeRecorder> logger)
{
    public async Task RecordAsync(RegionId region, IngestOutcome outcome, CancellationToken cancellation)
    {
        var (at, path, hash) = outcome.Upload;

        if (outcome.Error is not { } error)
        {
            logger.FileIngested(outcome.Status, region, path, outcome.Rows);
        }
        else
        {
            var isFailure = outcome.Status == IngestStatus.Failed;
            var type = isFailure ? RegionEvent.FileFailed : RegionEvent.FileRefused;

            if (isFailure)
            {
                logger.FileFailed(region, error);
            }
            else
            {
                logger.FileRefused(region, error);
            }

            await outbox.RaiseAsync(
                region, RegionEvent.Create(region, type, $"files/{path}", at, new { path, hash, error }), cancellation);
        }

        await log.PutAsync(region, outcome, cancellation);
        Telemetry.FilesIngested.Add(1, Telemetry.Tag(region), new("status", outcome.Status.ToString()));
    }

    /// <summary>Runs the reading of an upload. If anything but storage makes it throw, the upload is logged as failed.</summary>
    public async Task GuardAsync(StoredRegion region, Upload upload, long bytes, Func<Task> read, CancellationToken cancellation)
    {
        try
        {
            await read();
        }
        catch (Exception exception) when (!StorageFault.IsTransient(exception))
        {
            var cause = MachineFault.Find(exception) switch
            {
                OutOfMemoryException => "the service ran out of memory while reading it. If that goes on, split the file",
                TemporaryDiskException => "the service ran out of temporary disk while unpacking it. Drop it unpacked",
                _ => $"reading it failed with {exception.GetBaseException().GetType().Name}. The service's log has the details",
            };

            logger.ReaderThrew(exception, region.Id, upload.Path);
            await RecordFailureAsync(region, upload, bytes, cause, cancellation);
        }
    }

    /// <summary>Does nothing if another attempt has read or refused the upload meanwhile.</summary>
    public async Task RecordFailureAsync(
        StoredRegion region, Upload upload, long bytes, string cause, CancellationToken cancellation)
    {
        var failure = new IngestOutcome(upload, bytes, IngestStatus.Failed)
        {
            Error = $"{upload.Path}: {cause}. The file may be sound. It is kept, and will be tried again.",
        };

        if (RegionPaths.GetKind(upload.Path) is not (FileKind.Farms or FileKind.Settings))
        {
            failure = failure with { ReadingKey = region.ReadingKey, Revision = region.Record.Revision };
        }

        if (failure.Replaces(await log.FindAsync(region.Id, upload, cancellation)))
        {
            await RecordAsync(region.Id, failure, cancellation);
        }
    }
}
