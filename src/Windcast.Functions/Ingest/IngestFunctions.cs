using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;

namespace Windcast.Functions.Ingest;

internal sealed class IngestFunctions(Ingestor ingestor, Rereading rereading)
{
    [Function(nameof(IngestDrop))]
    public Task IngestDrop(
        [BlobTrigger(StorageNames.DropContainer + "/{name}", Source = BlobTriggerSource.EventGrid)] BlobClient blob,
        CancellationToken cancellation) =>
        ingestor.IngestAsync(blob, cancellation);

    [Function(nameof(RereadDrops))]
    public Task RereadDrops([QueueTrigger(StorageNames.RereadQueue)] string message, CancellationToken cancellation) =>
        rereading.RunAsync(RegionJob.Parse(message), cancellation);
}
