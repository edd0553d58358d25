using Windcast.Formats.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Reads the file that a job names: an archived upload, or a path in the drop folder that has no outcome.</summary>
internal sealed class IngestJobs(
    RegionStore regions, DropFolder drops, UploadArchive archive, IngestLog log, Ingestor ingestor, OutcomeRecorder recorder)
{
    private const string GaveUp = "five attempts to read it ended without a result. Storage kept failing, or it needs more "
        + "memory than an instance has";

    public async Task RunAsync(RegionJob job, CancellationToken cancellation)
    {
        if (job.Upload is { } upload)
        {
            if (await log.FindAsync(job.Region, upload, cancellation) is null or { Status: IngestStatus.Failed })
            {
                await ingestor.IngestArchivedAsync(job.Region, upload, cancellation);
            }
        }
        else if (await IsUnreadAsync(job, cancellation))
        {
            await ingestor.IngestAsync(drops.BlobAt(job.Region, job.Path!), cancellation);
        }
    }

    /// <summary>Gives an outcome to a file whose job has failed every time, as when reading it ends the process.</summary>
    public async Task GiveUpAsync(RegionJob job, CancellationToken cancellation)
    {
        async Task RecordAsync(Upload upload, long bytes) =>
            await recorder.RecordFailureAsync(
                await regions.GetAsync(job.Region, cancellation), upload, bytes, GaveUp, cancellation);

        if (job.Upload is { } upload)
        {
            await using var content = await archive.OpenAsync(job.Region, upload, cancellation);
            await RecordAsync(upload, content.Length);
        }
        else if (await IsUnreadAsync(job, cancellation))
        {
            await using var file = await drops.OpenAsync(drops.BlobAt(job.Region, job.Path!), job.Path!, cancellation);

            if (file is not null && await ingestor.ArchiveOrRefuseAsync(job.Region, file, cancellation))
            {
                await RecordAsync(file.Upload, file.Bytes);
            }
        }
    }

    private async Task<bool> IsUnreadAsync(RegionJob job, CancellationToken cancellation) =>
        await drops.FindAsync(job.Region, job.Path!, cancellation) is { } drop
        && !await log.HasAsync(job.Region, drop, cancellation);
}
