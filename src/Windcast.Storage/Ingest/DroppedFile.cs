using System.Net;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Windcast.Formats.History;

namespace Windcast.Storage.Ingest;

/// <summary>One version of a dropped blob, copied to where it can be read more than once.</summary>
/// <param name="Content">Null if the file is larger than <see cref="MaxBytes"/>.</param>
internal sealed record DroppedFile(Upload Upload, long Bytes, Stream? Content) : IAsyncDisposable
{
    /// <summary>What fits on an instance's temporary disk.</summary>
    public const long MaxBytes = 768L << 20;

    private const int MaxBytesInMemory = 32 << 20;

    /// <summary>Null if the blob has been deleted.</summary>
    public static async Task<DroppedFile?> DownloadAsync(BlobClient blob, string path, CancellationToken cancellation)
    {
        try
        {
            using var download = (await blob.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
            var bytes = download.Details.ContentLength;
            var at = DropFolder.UploadedAt(download.Details.Metadata, download.Details.LastModified);

            if (bytes > MaxBytes)
            {
                return new DroppedFile(new Upload(at, path, ""), bytes, null);
            }

            var content = await SpoolAsync(download.Content, bytes, cancellation);
            var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation));

            return new DroppedFile(new Upload(at, path, hash), bytes, content);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>A seekable copy, at its start: in memory if it is small, or else in a file that goes when it is closed.</summary>
    public static async Task<Stream> SpoolAsync(Stream source, long bytes, CancellationToken cancellation)
    {
        Stream copy = bytes <= MaxBytesInMemory
            ? new MemoryStream((int)bytes)
            : File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);

        try
        {
            await source.CopyToAsync(copy, cancellation);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }

    public ValueTask DisposeAsync() => Content?.DisposeAsync() ?? ValueTask.CompletedTask;
}
