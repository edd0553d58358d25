using Windcast.Core.Regions;

namespace Windcast.Feeds.Fetching;

/// <summary>Where a region's feeds write: a folder on disk, or its drop folder in the service.</summary>
internal interface IFeedTarget
{
    RegionDefinition Definition { get; }

    /// <summary>The feed's entries by key.</summary>
    Task<IReadOnlyDictionary<string, LedgerEntry>> ReadLedgerAsync(string feed, CancellationToken cancellation);

    Task RecordAsync(string feed, IReadOnlyList<LedgerEntry> entries, CancellationToken cancellation);

    /// <summary>The paths of the files at any depth under a folder of the region.</summary>
    Task<IReadOnlySet<string>> ListFilesAsync(string folder, CancellationToken cancellation);

    /// <summary>Whether a file that was written can be seen to have been deleted since, so that it is wanted again.</summary>
    bool HasLost(string path);

    /// <summary>Nobody sees the file before it is whole.</summary>
    Task WriteAsync(string path, byte[] content, CancellationToken cancellation);

    /// <summary>Adds <c>capacityMw</c> to region.json, after which <see cref="Definition"/> has it.</summary>
    /// <exception cref="FeedException">region.json is no longer valid.</exception>
    Task SetCapacityAsync(double capacityMw, CancellationToken cancellation);
}
