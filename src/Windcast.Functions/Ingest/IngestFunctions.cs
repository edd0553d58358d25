using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;

namespace Windcast.Functions.Ingest;

internal sealed class IngestFunctions(Ingestor ingestor, IngestJobs jobs, Rereading rereading, ILogger<IngestFunctions> logger)
{
    private static readonly int[] RetrySeconds = [1, 2, 4, 8, 16];

    /// <summary>
    /// The host tries a failed blob five times with no wait between, so the waiting is done here. Together that outlasts a
    /// storage fault of two and a half minutes. After a longer one, the next forecast's job finds the file.
    /// </summary>
    [Function(nameof(IngestDrop))]
    public async Task IngestDrop(
        [BlobTrigger(StorageNames.DropContainer + "/{name}", Source = BlobTriggerSource.EventGrid)] BlobClient blob,
        CancellationToken cancellation)
    {
        foreach (var seconds in RetrySeconds)
        {
            try
            {
                await ingestor.IngestAsync(blob, cancellation);
                return;
            }
            catch (Exception exception) when (StorageFault.IsTransient(exception) && !cancellation.IsCancellationRequested)
            {
                logger.DropRetried(exception, blob.Name, seconds);
                await Task.Delay(TimeSpan.FromSeconds(seconds), cancellation);
            }
        }

        await ingestor.IngestAsync(blob, cancellation);
    }

    [Function(nameof(IngestMissedDrop))]
    public Task IngestMissedDrop([QueueTrigger(StorageNames.IngestQueue)] string message, CancellationToken cancellation) =>
        jobs.RunAsync(RegionJob.Parse(message), cancellation);

    [Function(nameof(RecordFailedDrop))]
    public Task RecordFailedDrop([QueueTrigger(StorageNames.IngestPoisonQueue)] string message, CancellationToken cancellation) =>
        jobs.GiveUpAsync(RegionJob.Parse(message), cancellation);

    [Function(nameof(RereadDrops))]
    public Task RereadDrops([QueueTrigger(StorageNames.RereadQueue)] string message, CancellationToken cancellation) =>
        rereading.RunAsync(RegionJob.Parse(message), cancellation);
}
