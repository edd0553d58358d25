using Windcast.Formats;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Makes changed copies of a region's region.json, for the caller to drop.</summary>
internal sealed class SettingsEdits(RegionStore regions, UploadArchive archive, DropFolder drops, IngestLog log)
{
    /// <summary>
    /// A region.json that has been dropped but not read yet is newer than the one in use, and must not be undone.
    /// </summary>
    /// <param name="edit">Given null if the region has no region.json.</param>
    public async Task<byte[]> EditNewestAsync(RegionId region, Func<Stream?, byte[]> edit, CancellationToken cancellation)
    {
        const string Path = RegionPaths.Settings;

        if (await drops.FindAsync(region, Path, cancellation) is { } dropped
            && !await log.HasAsync(region, dropped, cancellation))
        {
            await using var unread = await drops.OpenAsync(drops.BlobAt(region, Path), Path, cancellation);

            if (unread?.Content is { } content)
            {
                content.Position = 0;
                return edit(content);
            }
        }

        var inUse = (await regions.GetAsync(region, cancellation)).Record.SettingsInUse().LastOrDefault()?.Upload;
        await using var settings = inUse is null ? null : await archive.OpenAsync(region, inUse, cancellation);

        return edit(settings);
    }
}
