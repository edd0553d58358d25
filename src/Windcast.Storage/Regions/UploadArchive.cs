using Windcast.Formats.History;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>Every upload as it came, stored under its hash, since corrections reuse names.</summary>
internal sealed class UploadArchive(StorageAccount account)
{
    private readonly BlobContainer container = new(account, StorageNames.ArchiveContainer);

    public async Task AddAsync(RegionId region, Upload upload, Stream content, CancellationToken cancellation)
    {
        var name = $"{region}/{upload.Hash}";

        if (content.Length <= BlobContent.MaxBytesInMemory || !await container.HasAsync(name, cancellation))
        {
            await container.AddAsync(name, content, cancellation);
        }
    }

    /// <summary>Returns a seekable stream.</summary>
    public async Task<Stream> OpenAsync(RegionId region, Upload upload, CancellationToken cancellation) =>
        (await BlobContent.OpenAsync(container[$"{region}/{upload.Hash}"], cancellation)).Content;
}
