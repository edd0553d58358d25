using System.Globalization;
using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

/// <summary><c>drop/&lt;region&gt;/</c>, where files arrive.</summary>
internal sealed class DropFolder(StorageAccount account)
{
    /// <summary>A blob's own time has whole seconds, which cannot order a file and its quick correction.</summary>
    private const string UploadedAtKey = "uploadedat";

    private readonly BlobContainer container = new(account, StorageNames.DropContainer);

    public static Dictionary<string, string> MetadataFor(DateTimeOffset uploadedAt) =>
        new() { [UploadedAtKey] = uploadedAt.ToString("O", CultureInfo.InvariantCulture) };

    /// <summary>The time that <see cref="PutAsync"/> noted, or else the blob's own.</summary>
    public static DateTimeOffset UploadedAt(IDictionary<string, string>? metadata, DateTimeOffset lastModified) =>
        metadata is not null
        && metadata.TryGetValue(UploadedAtKey, out var text)
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : lastModified;

    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public BlobClient BlobAt(RegionId region, string path) => container[$"{region}/{DropPath.Checked(path)}"];

    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public Task PutAsync(RegionId region, string path, Stream content, DateTimeOffset now, CancellationToken cancellation) =>
        BlobAt(region, path).UploadAsync(content, new BlobUploadOptions { Metadata = MetadataFor(now) }, cancellation);

    /// <summary>When the file that is at this path now was dropped; null if there is none.</summary>
    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public async Task<DateTimeOffset?> FindAsync(RegionId region, string path, CancellationToken cancellation)
    {
        try
        {
            BlobProperties found = await BlobAt(region, path).GetPropertiesAsync(cancellationToken: cancellation);
            return UploadedAt(found.Metadata, found.LastModified);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>The files that are there now, and should be read.</summary>
    public IAsyncEnumerable<(string Path, DateTimeOffset At)> ListAsync(
        RegionId region, CancellationToken cancellation) => container
        .ListAsync($"{region}/", cancellation)
        .Select(
            blob => (Path: blob.Name[$"{region}/".Length..], At: UploadedAt(blob.Metadata, blob.Properties.LastModified!.Value)))
        .Where(drop => DropPath.Fault(drop.Path) is null);
}
