using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Formats;
using Windcast.Formats.Definitions;
using Windcast.Formats.History;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// Archives a dropped file, reads it, and logs its outcome. Doing that twice, or in any order, changes nothing. Only a
/// failure of storage is thrown: whatever else goes wrong becomes the file's outcome.
/// </summary>
internal sealed class Ingestor(
    RegionStore regions,
    DropFolder drops,
    UploadArchive archive,
    IngestLog log,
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
        await using var file = await drops.OpenAsync(blob, path, cancellation);

        if (file is null || await log.HasUnderNotedTimeAsync(id, file.Version, cancellation))
        {
            return;
        }

        var region = await regions.UpdateAsync(id, record => record, cancellation);

        // What is dropped into a deleted region stays unread, and is read if the region is restored.
        if (region.IsDeleted || !await ArchiveOrRefuseAsync(id, file, cancellation))
        {
            return;
        }

        // A large file is streamed, and only its archived copy is sure not to be overwritten meanwhile.
        await (file.Bytes > BlobContent.MaxBytesInMemory
            ? IngestArchivedAsync(id, file.Upload, cancellation)
            : ReadAsync(region, file.Upload, file.Content!, cancellation));
    }

    public async Task IngestArchivedAsync(RegionId id, Upload upload, CancellationToken cancellation)
    {
        await using var content = await archive.OpenAsync(id, upload, cancellation);
        await ReadAsync(await regions.GetAsync(id, cancellation), upload, content, cancellation);
    }

    /// <summary>Returns false, and logs a refusal, if the file is too large or its path is not one that a region holds.</summary>
    public async Task<bool> ArchiveOrRefuseAsync(RegionId region, DroppedFile file, CancellationToken cancellation)
    {
        var path = file.Upload.Path;

        if (file.Content is not null && DropPath.Fault(path) is null)
        {
            await archive.AddAsync(region, file.Upload, file.Content, cancellation);
            return true;
        }

        var error = DropPath.Fault(path)
            ?? $"{path}: it has {file.Bytes >> 20} MB, and a drop can have {DroppedFile.MaxBytes >> 20}. Split it.";
        await recorder.RecordAsync(
            region, new IngestOutcome(file.Upload, file.Bytes, IngestStatus.Refused) { Error = error }, cancellation);
        return false;
    }

    private static (Func<RegionRecord, RegionRecord> Change, int Rows, IReadOnlyList<string> Warnings) ReadDefinition(
        Upload upload, Stream content)
    {
        if (RegionPaths.GetKind(upload.Path) == FileKind.Farms)
        {
            var farms = FarmsReader.Read(upload.Path, content);
            return (record => record.WithFarms(upload), farms.Count, FarmPositions.FindWarnings(farms));
        }

        var read = SettingsReader.Read(upload.Path, content);
        var settings = new SettingsUpload(upload, read.Reference) { Model = read.Model, Weather = read.Weather };
        return (record => record.WithSettings(settings), 1, []);
    }

    private static IReadOnlyList<string> WarnIfOutranked(RegionRecord record, Upload upload)
    {
        var inForce = RegionPaths.GetKind(upload.Path) == FileKind.Farms
            ? record.Farms
            : record.SettingsInUse().Select(settings => settings.Upload).Max();

        return inForce is not null && inForce.CompareTo(upload) > 0 && inForce.Hash != upload.Hash
            ? [$"It is not in force, because another {upload.Path} was uploaded later, at {inForce.At.UtcDateTime:u}."]
            : [];
    }

    private Task ReadAsync(StoredRegion region, Upload upload, Stream content, CancellationToken cancellation) =>
        RegionPaths.GetKind(upload.Path) is FileKind.Settings or FileKind.Farms
            ? recorder.GuardAsync(
                region,
                upload,
                content.Length,
                () => IngestDefinitionAsync(region.Id, upload, content, cancellation),
                cancellation)
            : data.IngestAsync(region, upload, content, cancellation);

    private async Task IngestDefinitionAsync(RegionId region, Upload upload, Stream content, CancellationToken cancellation)
    {
        var outcome = new IngestOutcome(upload, content.Length, IngestStatus.Read);

        try
        {
            content.Position = 0;
            var (change, rows, warnings) = ReadDefinition(upload, content);
            var changed = await regions.UpdateAsync(region, change, cancellation);

            await rereading.QueueAsync(changed, cancellation);
            outcome = outcome with { Rows = rows, Warnings = [.. WarnIfOutranked(changed.Record, upload), .. warnings] };
        }
        catch (DataException exception)
        {
            outcome = outcome with { Status = IngestStatus.Refused, Error = exception.Message };
        }

        await recorder.RecordAsync(region, outcome, cancellation);
    }
}
