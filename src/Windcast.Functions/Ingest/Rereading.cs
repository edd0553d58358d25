using Windcast.Core.Time;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// After farms.csv or region.json changes, reads again every archived file that was read another way. That is why the order of
/// drops does not matter. After a withdrawal, it reads again the files that the withdrawn ones may have replaced. It reads the
/// newest first, so that the next forecast has its input. Each job handles one page of the log.
/// </summary>
internal sealed class Rereading(
    RegionStore regions, IngestLog log, UploadArchive archive, ExtentStore extents, DataIngest data, JobQueues queues)
{
    private const int FilesPerJob = 100;

    public Task QueueAsync(StoredRegion region, CancellationToken cancellation) => region.Record.IsSettled
        ? Task.CompletedTask
        : queues.SendAsync(
            StorageNames.RereadQueue, new RegionJob(region.Id) { Definition = DigestDefinition(region.Record) }, cancellation);

    public async Task RunAsync(RegionJob job, CancellationToken cancellation)
    {
        var region = await regions.GetAsync(job.Region, cancellation);

        if (IsSuperseded(job, region))
        {
            return;
        }

        using var trace = Telemetry.Trace("reread", region.Id);
        var page = await log.PageAsync(region.Id, new PageRequest(FilesPerJob, job.Cursor), cancellation);

        foreach (var outcome in page.Items.Where(outcome => NeedsRereading(outcome, region)))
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

        // A withdrawal can shorten the history, and a change of the providers can rename some of it.
        if (region.Record.Withdrawals.Count > 0 || (await extents.GetAsync(region.Id, cancellation)).Inputs.Count > 0)
        {
            // The second look restores what a drop added while the first was made.
            await extents.ReplaceDataAsync(region.Id, await FindExtentAsync(region, cancellation), cancellation);
            await extents.WidenAsync(region.Id, await FindExtentAsync(region, cancellation), cancellation);
        }

        await regions.UpdateAsync(
            region.Id,
            record => DigestDefinition(record) == job.Definition ? record with { IsSettled = true, ToRestore = [] } : record,
            cancellation);
        await queues.SendAsync(StorageNames.ReviewQueue, new RegionJob(region.Id), cancellation);
    }

    private static bool NeedsRereading(IngestOutcome outcome, StoredRegion region)
    {
        var isReadAnotherWay = outcome.ReadingKey is { } key && key != region.ReadingKey;
        var mayBeReplaced = outcome.Period is { } period
            && outcome.Revision < region.Record.Revision
            && region.Record.ToRestore.Any(replaced => replaced.Includes(outcome.Upload, period));

        return isReadAnotherWay || mayBeReplaced;
    }

    /// <summary>A later definition or withdrawal has queued a job of its own, and so does the restoring of a region.</summary>
    private static bool IsSuperseded(RegionJob job, StoredRegion region) =>
        region.IsDeleted || DigestDefinition(region.Record) != job.Definition;

    private static string DigestDefinition(RegionRecord record) =>
        Keys.Digest(
            record.Settings
                .Select(settings => settings.Upload)
                .Append(record.Farms)
                .Select(upload => upload is null ? "" : IngestLog.GetKey(upload))
                .Concat(record.Withdrawals.Count > 0 ? [$"{record.Revision}"] : []));

    private async Task<Extent> FindExtentAsync(StoredRegion region, CancellationToken cancellation)
    {
        var reached = await log.ListAsync(region.Id, cancellation)
            .Where(outcome => !region.Record.IsWithdrawn(outcome.Upload))
            .Select(outcome => outcome.ToExtent())
            .ToListAsync(cancellation);

        return Extent.None with
        {
            Measured = Period.Spanning(reached.Select(extent => extent.Measured)),
            Runs = Period.Spanning(reached.Select(extent => extent.Runs)),
            Inputs = InputExtent.Merge(reached.SelectMany(extent => extent.Inputs)),
        };
    }
}
