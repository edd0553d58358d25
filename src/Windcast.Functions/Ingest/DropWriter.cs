using Windcast.Functions.Api;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// Drops a file for a client of the API. A feed may send every hour under one name, faster than the blob trigger reads,
/// so a file that is still unread is archived and queued before it is replaced.
/// </summary>
internal sealed class DropWriter(
    RegionStore regions, DropFolder drops, IngestLog log, Ingestor ingestor, JobQueues queues, TimeProvider clock)
{
    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public async Task<DropReceipt> PutAsync(RegionId region, string path, Stream content, CancellationToken cancellation)
    {
        if (await regions.FindAsync(region, cancellation) is { IsDeleted: true })
        {
            throw ApiException.Conflict($"'{region}' is deleted, and takes no files. Restore it, or use another id.");
        }

        if (await drops.FindAsync(region, DropPath.Checked(path), cancellation) is { } earlier
            && !await log.HasAsync(region, earlier, cancellation))
        {
            await SetAsideAsync(region, path, cancellation);
        }

        var uploadedAt = await drops.PutAsync(region, path, content, clock.GetUtcNow(), cancellation);

        await regions.UpdateAsync(region, record => record, cancellation);
        return new DropReceipt(path, uploadedAt);
    }

    /// <summary>The file is not read here, so that one which breaks its reader cannot keep its own correction out.</summary>
    private async Task SetAsideAsync(RegionId region, string path, CancellationToken cancellation)
    {
        await using var file = await drops.OpenAsync(drops.BlobAt(region, path), path, cancellation);

        if (file is not null && await ingestor.ArchiveOrRefuseAsync(region, file, cancellation))
        {
            await regions.UpdateAsync(region, record => record, cancellation);
            await queues.SendAsync(StorageNames.IngestQueue, new RegionJob(region) { Upload = file.Upload }, cancellation);
        }
    }
}
