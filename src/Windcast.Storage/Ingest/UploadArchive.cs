using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

/// <summary>Every upload as it came, by its hash, since corrections reuse names.</summary>
internal sealed class UploadArchive(StorageAccount account)
{
    private readonly BlobContainer container = new(account, StorageNames.ArchiveContainer);

    public Task AddAsync(RegionId region, Upload upload, Stream content, CancellationToken cancellation) =>
        container.AddAsync($"{region}/{upload.Hash}", content, cancellation);

    /// <summary>A seekable stream.</summary>
    public async Task<Stream> OpenAsync(RegionId region, Upload upload, CancellationToken cancellation)
    {
        var blob = container[$"{region}/{upload.Hash}"];
        using var download = (await blob.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
        return await DroppedFile.SpoolAsync(download.Content, download.Details.ContentLength, cancellation);
    }
}
