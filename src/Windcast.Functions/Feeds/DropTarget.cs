using Windcast.Core.Regions;
using Windcast.Feeds;
using Windcast.Feeds.Fetching;
using Windcast.Formats;
using Windcast.Functions.Ingest;
using Windcast.Storage.Feeds;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Feeds;

/// <summary>A region's drop folder, as its feeds see it.</summary>
internal sealed class DropTarget(
    StoredRegion region,
    RegionStore regions,
    FeedStore store,
    DropFolder drops,
    DropWriter writer,
    SettingsEdits settings,
    Ingestor ingestor) : IFeedTarget
{
    public RegionDefinition Definition { get; private set; } = region.Definition;

    public Task<IReadOnlyDictionary<string, LedgerEntry>> ReadLedgerAsync(string feed, CancellationToken cancellation) =>
        store.ReadLedgerAsync(region.Id, feed, cancellation);

    public Task RecordAsync(string feed, IReadOnlyList<LedgerEntry> entries, CancellationToken cancellation) =>
        store.RecordAsync(region.Id, feed, entries, cancellation);

    public async Task<IReadOnlySet<string>> ListFilesAsync(string folder, CancellationToken cancellation) =>
        await drops.ListPathsAsync(region.Id, folder, cancellation).ToHashSetAsync(null, cancellation);

    /// <summary>Every drop is archived, so deleting it loses nothing. One that was withdrawn must not come back.</summary>
    public bool HasLost(string path) => false;

    /// <summary>The file is ingested at once, so that a backfill piles up no unread drops for a forecast to wait for.</summary>
    public async Task WriteAsync(string path, byte[] content, CancellationToken cancellation)
    {
        await writer.PutAsync(region.Id, path, new MemoryStream(content), cancellation);
        await ingestor.IngestAsync(drops.BlobAt(region.Id, path), cancellation);
    }

    public async Task SetCapacityAsync(double capacityMw, CancellationToken cancellation)
    {
        var edited = await settings.EditNewestAsync(region.Id, content => AddCapacity(content, capacityMw), cancellation);

        await WriteAsync(RegionPaths.Settings, edited, cancellation);
        Definition = (await regions.GetAsync(region.Id, cancellation)).Definition;
    }

    private static byte[] AddCapacity(Stream? content, double capacityMw)
    {
        using var copy = new MemoryStream();
        (content ?? throw new FeedException("region.json has just been withdrawn.")).CopyTo(copy);

        return CapacityEdit.Apply(copy.ToArray(), capacityMw);
    }
}
