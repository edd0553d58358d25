using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Formats;
using Windcast.Formats.Definitions;
using Windcast.Functions.Operations;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// Archives a dropped file, reads it, and logs what became of it. Doing that twice, or in any order, changes nothing.
/// </summary>
internal sealed class Ingestor(
    RegionStore regions,
    UploadArchive archive,
    DataIngest data,
    Rereading rereading,
    OutcomeRecorder recorder,
    ILogger<Ingestor> logger)
{
    public async Task IngestAsync(BlobClient blob, CancellationToken cancellation)
    {
        if (RegionPaths.IsClutter(blob.Name))
        {
            return;
        }

        if (blob.Name.Split('/', 2) is not [var folder, var path] || RegionId.TryParse(folder) is not { } id)
        {
            logger.FileOutsideRegions(blob.Name);
            return;
        }

        using var trace = Telemetry.Trace("ingest", id);
        await using var file = await DroppedFile.DownloadAsync(blob, path, cancellation);

        if (file is not null)
        {
            await IngestAsync(await regions.UpdateAsync(id, record => record, cancellation), file, cancellation);
        }
    }

    private static IngestOutcome Refusal(DroppedFile file, string error) =>
        new(file.Upload, file.Bytes, IngestStatus.Refused) { Error = error };

    private async Task IngestAsync(StoredRegion region, DroppedFile file, CancellationToken cancellation)
    {
        var path = file.Upload.Path;

        if (file.Content is null || DropPath.Fault(path) is not null)
        {
            var error = DropPath.Fault(path)
                ?? $"{path}: it has {file.Bytes >> 20} MB, and a drop can have {DroppedFile.MaxBytes >> 20}. Split it.";
            await recorder.RecordAsync(region.Id, Refusal(file, error), cancellation);
            return;
        }

        await archive.AddAsync(region.Id, file.Upload, file.Content, cancellation);

        await (RegionPaths.KindOf(path) is FileKind.Settings or FileKind.Farms
            ? IngestDefinitionAsync(region.Id, file, file.Content, cancellation)
            : data.IngestAsync(region, file.Upload, file.Content, cancellation));
    }

    private async Task IngestDefinitionAsync(RegionId region, DroppedFile file, Stream content, CancellationToken cancellation)
    {
        try
        {
            content.Position = 0;
            var (change, rows) = ReadDefinition(file, content);
            var changed = await regions.UpdateAsync(region, change, cancellation);

            await recorder.RecordAsync(
                region, new IngestOutcome(file.Upload, file.Bytes, IngestStatus.Read) { Rows = rows }, cancellation);
            await rereading.QueueAsync(changed, cancellation);
        }
        catch (DataException exception)
        {
            await recorder.RecordAsync(region, Refusal(file, exception.Message), cancellation);
        }
    }

    private static (Func<RegionRecord, RegionRecord> Change, int Rows) ReadDefinition(DroppedFile file, Stream content)
    {
        if (RegionPaths.KindOf(file.Upload.Path) == FileKind.Farms)
        {
            return (record => record.WithFarms(file.Upload), FarmsReader.Read(file.Upload.Path, content).Count);
        }

        var read = SettingsReader.Read(file.Upload.Path, content);
        var settings = new SettingsUpload(file.Upload, read.Reference) { Model = read.Model };
        return (record => record.WithSettings(settings), 1);
    }
}
