using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Events;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Logs what became of an upload, and tells of a refusal.</summary>
internal sealed class OutcomeRecorder(IngestLog log, Outbox outbox, ILogger<OutcomeRecorder> logger)
{
    public async Task RecordAsync(RegionId region, IngestOutcome outcome, CancellationToken cancellation)
    {
        var (at, path, hash) = outcome.Upload;

        if (outcome.Error is { } error)
        {
            logger.FileRefused(region, error);
            await outbox.RaiseAsync(
                region,
                RegionEvent.Create(region, RegionEvent.FileRefused, $"files/{path}", at, new { path, hash, error }),
                cancellation);
        }
        else
        {
            logger.FileIngested(outcome.Status, region, path, outcome.Rows);
        }

        await log.PutAsync(region, outcome, cancellation);
        Telemetry.FilesIngested.Add(1, Telemetry.Tag(region), new("status", outcome.Status.ToString()));
    }
}
