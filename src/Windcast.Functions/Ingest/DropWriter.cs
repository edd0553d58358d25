using Azure;
using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// Drops a file for a client of the API. A feed may send every hour under one name, faster than the blob trigger reads,
/// so a file that is still unread is read before it is replaced.
/// </summary>
internal sealed class DropWriter(
    RegionStore regions, DropFolder drops, IngestLog log, Ingestor ingestor, TimeProvider clock, ILogger<DropWriter> logger)
{
    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public async Task<DropReceipt> PutAsync(RegionId region, string path, Stream content, CancellationToken cancellation)
    {
        if (await drops.FindAsync(region, path, cancellation) is { } earlier
            && !await log.HasAsync(region, path, earlier, cancellation))
        {
            await ReadEarlierAsync(region, path, cancellation);
        }

        var now = clock.GetUtcNow();

        await drops.PutAsync(region, path, content, now, cancellation);
        await regions.UpdateAsync(region, record => record, cancellation);
        return new DropReceipt(path, now);
    }

    /// <summary>A file that breaks its reader has been archived by then, and must not keep its own correction out.</summary>
    private async Task ReadEarlierAsync(RegionId region, string path, CancellationToken cancellation)
    {
        try
        {
            await ingestor.IngestAsync(drops.BlobAt(region, path), cancellation);
        }
        catch (Exception exception) when (
            exception is not (RequestFailedException or AggregateException or IOException or OperationCanceledException))
        {
            logger.FileReplacedUnread(exception, region, path);
        }
    }
}
