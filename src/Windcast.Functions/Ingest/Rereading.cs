using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// After farms.csv or region.json changes, reads again every archived file that was read another way. That is why the order
/// of drops does not matter. It goes newest first, so that the next forecast has its input, and one page a job.
/// </summary>
internal sealed class Rereading(RegionStore regions, IngestLog log, UploadArchive archive, DataIngest data, JobQueues queues)
{
    private const int FilesPerJob = 100;

    public Task QueueAsync(StoredRegion region, CancellationToken cancellation) => region.Record.IsSettled
        ? Task.CompletedTask
        : queues.SendAsync(
            StorageNames.RereadQueue, new RegionJob(region.Id) { Definition = DefinitionOf(region.Record) }, cancellation);

    public async Task RunAsync(RegionJob job, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(job.Region, cancellation);

        if (IsSuperseded(job, region))
        {
            return;
        }

        using var trace = Telemetry.Trace("reread", region.Id);
        var page = await log.PageAsync(region.Id, new PageRequest(FilesPerJob, job.Cursor), cancellation);

        foreach (var outcome in page.Items.Where(outcome => outcome.ReadingKey is { } key && key != region.ReadingKey))
        {
            if (IsSuperseded(job, await regions.GetAsync(region.Id, cancellation)))
            {
                return;
            }

            await using var content = await archive.OpenAsync(region.Id, outcome.Upload, cancellation);
            await data.IngestAsync(region, outcome.Upload, content, cancellation);
        }

        if (page.Next is not null)
        {
            await queues.SendAsync(StorageNames.RereadQueue, job with { Cursor = page.Next }, cancellation);
            return;
        }

        await regions.UpdateAsync(
            region.Id,
            record => DefinitionOf(record) == job.Definition ? record with { IsSettled = true } : record,
            cancellation);
        await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
    }

    /// <summary>A later definition has queued a job of its own.</summary>
    private static bool IsSuperseded(RegionJob job, StoredRegion region) => DefinitionOf(region.Record) != job.Definition;

    private static string DefinitionOf(RegionRecord record) =>
        Keys.Digest(
            record.Settings
                .Select(settings => settings.Upload)
                .Append(record.Farms)
                .Select(upload => upload is null ? "" : IngestLog.KeyOf(upload)));
}
