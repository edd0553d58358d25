using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Windcast.Formats;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

/// <summary><c>drop/&lt;region&gt;/</c>, where files arrive.</summary>
/// <param name="clock">The app's clock. Under a simulated one, as in the demo, the times that storage gives are not used.</param>
internal sealed class DropFolder(StorageAccount account, TimeProvider? clock = null)
{
    /// <summary>A blob's own time has whole seconds, which cannot order a file and its quick correction.</summary>
    private const string UploadedAtKey = "uploadedat";

    /// <summary>A noted time further than this from the blob's own comes from a copy or a wrong clock, and is ignored.</summary>
    private static readonly TimeSpan MaxClockError = TimeSpan.FromMinutes(1);

    private readonly BlobContainer container = new(account, StorageNames.DropContainer);
    private readonly bool isSimulated = clock is not null && clock != TimeProvider.System;

    public static Dictionary<string, string> MetadataFor(DateTimeOffset uploadedAt) =>
        new() { [UploadedAtKey] = uploadedAt.ToString("O", CultureInfo.InvariantCulture) };

    /// <summary>An upload's time is always within the second that storage gives it. A noted time only places it there.</summary>
    public static DateTimeOffset UploadTime(DateTimeOffset? noted, DateTimeOffset lastModified)
    {
        if (noted is not { } time || (time - lastModified).Duration() > MaxClockError)
        {
            return lastModified;
        }

        return lastModified.AddTicks(Math.Clamp((time - lastModified).Ticks, 0, TimeSpan.TicksPerSecond - 1));
    }

    public BlobClient BlobAt(RegionId region, string path) => container[$"{region}/{path}"];

    /// <summary>Returns the time of the upload.</summary>
    /// <exception cref="Core.UsageException">The path is not one that a region holds.</exception>
    public async Task<DateTimeOffset> PutAsync(
        RegionId region, string path, Stream content, DateTimeOffset now, CancellationToken cancellation)
    {
        var metadata = MetadataFor(now);
        BlobContentInfo written = await BlobAt(region, DropPath.Checked(path))
            .UploadAsync(content, new BlobUploadOptions { Metadata = metadata }, cancellation);

        return Describe(path, metadata, written.LastModified).At;
    }

    /// <summary>The file that is at this path now, or null.</summary>
    public async Task<DropVersion?> FindAsync(RegionId region, string path, CancellationToken cancellation)
    {
        try
        {
            BlobProperties found = await BlobAt(region, path).GetPropertiesAsync(cancellationToken: cancellation);
            return Describe(path, found.Metadata, found.LastModified);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>Opens a dropped blob and hashes it. Returns null if it has been deleted.</summary>
    public async Task<DroppedFile?> OpenAsync(BlobClient blob, string path, CancellationToken cancellation)
    {
        try
        {
            var (content, details) = await BlobContent.OpenAsync(blob, cancellation);
            var version = Describe(path, details.Metadata, details.LastModified);

            if (details.ContentLength > DroppedFile.MaxBytes)
            {
                await content.DisposeAsync();
                return new DroppedFile(version, "", details.ContentLength, null);
            }

            var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation));
            return new DroppedFile(version, hash, details.ContentLength, content);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>The files that are there now, without hidden files and other clutter.</summary>
    public IAsyncEnumerable<DropVersion> ListAsync(RegionId region, CancellationToken cancellation) => container
        .ListAsync($"{region}/", cancellation)
        .Where(blob => !RegionPaths.IsClutter(blob.Name))
        .Select(blob => Describe(blob.Name[$"{region}/".Length..], blob.Metadata, blob.Properties.LastModified!.Value));

    /// <summary>The paths, within the region, of the files at any depth under one of its folders.</summary>
    public IAsyncEnumerable<string> ListPathsAsync(RegionId region, string folder, CancellationToken cancellation) =>
        container.ListAsync($"{region}/{folder}/", cancellation).Select(blob => blob.Name[$"{region}/".Length..]);

    /// <summary>The regions that have a folder here, whether or not anything of theirs has been read.</summary>
    public IAsyncEnumerable<RegionId> ListRegionsAsync(CancellationToken cancellation) => container
        .FoldersAsync("", cancellation)
        .Select(folder => RegionId.TryParse(folder.TrimEnd('/')))
        .OfType<RegionId>();

    private DropVersion Describe(string path, IDictionary<string, string>? metadata, DateTimeOffset lastModified)
    {
        DateTimeOffset? noted = metadata is not null
            && metadata.TryGetValue(UploadedAtKey, out var text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? time
                : null;

        return new DropVersion(path, isSimulated ? noted ?? lastModified : UploadTime(noted, lastModified), noted);
    }
}
