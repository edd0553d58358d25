using System.Net;
using Azure;
using Azure.Storage.Blobs.Models;
using Windcast.Core.Regions;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Storage.History;

/// <summary>
/// A region's notices, at <c>region/reading key/availability/name</c>. They are small and can last for years, so they are not
/// split by month. Every upload stays apart from the others, after compaction too.
/// </summary>
internal sealed class NoticeStore(StorageAccount account)
{
    private const int MaxParallelDownloads = 8;
    private const int MaxReadAttempts = 10;

    private readonly BlobContainer container = new(account, StorageNames.HistoryContainer);

    public Task AddAsync(StoredRegion region, NoticeUpload upload, CancellationToken cancellation) =>
        WriteAsync(region, IngestLog.GetKey(upload.Upload), [upload], cancellation);

    /// <summary>Every revision of every notice.</summary>
    /// <param name="uploadedBy">Leaves out what was uploaded later.</param>
    public async Task<IReadOnlyList<Notice>> LoadAsync(
        StoredRegion region, DateTimeOffset? uploadedBy, CancellationToken cancellation)
    {
        var uploads = await LoadUploadsAsync(region, cancellation);
        return NoticeAssembler.FromUploads(region.Definition, uploads.Where(one => !(one.Upload.At > uploadedBy)));
    }

    /// <summary>Leaves out the uploads that are withdrawn.</summary>
    public async Task<List<NoticeUpload>> LoadUploadsAsync(StoredRegion region, CancellationToken cancellation)
    {
        for (var attempt = 0; attempt < MaxReadAttempts; attempt++)
        {
            if (await TryDownloadAsync(await ListAsync(region, cancellation), cancellation) is { } uploads)
            {
                return uploads.FindAll(one => !region.Record.IsWithdrawn(one.Upload));
            }
        }

        throw new IOException($"The notices of '{region.Id}' kept changing while they were read.");
    }

    /// <summary>Merges the blobs if there are at least <paramref name="minSegments"/>. It writes before it deletes.</summary>
    public async Task CompactAsync(StoredRegion region, int minSegments, CancellationToken cancellation)
    {
        var blobs = await ListAsync(region, cancellation);

        if (blobs.Count >= minSegments && await TryDownloadAsync(blobs, cancellation) is { } uploads)
        {
            // "merged" sorts after every upload's key, so a listing that misses a deleted part still finds what replaced it.
            await WriteAsync(region, $"merged-{Keys.Digest(blobs.Select(blob => blob.Name))}", uploads, cancellation);
            await container.DeleteAsync(blobs, cancellation);
        }
    }

    private static string GetFolder(StoredRegion region) => $"{region.Id}/{region.ReadingKey}/availability/";

    private async Task<List<BlobItem>> ListAsync(StoredRegion region, CancellationToken cancellation) =>
        await container.ListAsync(GetFolder(region), cancellation).ToListAsync(cancellation);

    /// <summary>Writing a blob again gives it a new ETag, which keeps it from being deleted by an earlier listing.</summary>
    private async Task WriteAsync(
        StoredRegion region, string name, IEnumerable<NoticeUpload> uploads, CancellationToken cancellation)
    {
        var content = new BinaryData(StoredJson.Pack(NoticeSegment.FromUploads(uploads)));
        await container[$"{GetFolder(region)}{name}.json.gz"].UploadAsync(content, overwrite: true, cancellation);
    }

    /// <summary>Null if a compaction has deleted one of the blobs meanwhile.</summary>
    private async Task<List<NoticeUpload>?> TryDownloadAsync(List<BlobItem> blobs, CancellationToken cancellation)
    {
        var segments = new NoticeSegment[blobs.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = MaxParallelDownloads, CancellationToken = cancellation };

        try
        {
            await Parallel.ForAsync(0, blobs.Count, options, async (index, token) =>
                segments[index] = await container.ReadRecordAsync<NoticeSegment>(blobs[index].Name, token));

            return [.. segments.SelectMany(segment => segment.ToUploads())];
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }
}
