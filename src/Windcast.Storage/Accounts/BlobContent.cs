using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Windcast.Storage.Accounts;

/// <summary>Opens a blob as a seekable stream without using the disk, of which an Azure instance has only 0.8 GB.</summary>
internal static class BlobContent
{
    /// <summary>A blob up to this size is held in memory. A larger one is downloaded piece by piece as it is read.</summary>
    public const int MaxBytesInMemory = 32 << 20;

    private const int PieceBytes = 4 << 20;

    /// <summary>
    /// The stream holds one version of the blob. If a large blob is overwritten meanwhile, reading fails with status 412.
    /// </summary>
    public static async Task<(Stream Content, BlobDownloadDetails Details)> OpenAsync(
        BlobClient blob, CancellationToken cancellation)
    {
        using var download = (await blob.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
        var details = download.Details;

        if (details.ContentLength > MaxBytesInMemory)
        {
            var options = new BlobOpenReadOptions(allowModifications: false)
            {
                BufferSize = PieceBytes,
                Conditions = new BlobRequestConditions { IfMatch = details.ETag },
            };

            return (await blob.OpenReadAsync(options, cancellation), details);
        }

        var copy = new MemoryStream((int)details.ContentLength);
        await download.Content.CopyToAsync(copy, cancellation);
        copy.Position = 0;
        return (copy, details);
    }
}
