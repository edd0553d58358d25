using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

internal sealed class UnreadDrops(DropFolder drops, IngestLog log)
{
    /// <summary>The paths that were dropped from <paramref name="since"/> on, and have no outcome yet.</summary>
    public async Task<IReadOnlyList<string>> FindAsync(RegionId region, DateTimeOffset since, CancellationToken cancellation)
    {
        var dropped = await drops.ListAsync(region, cancellation).Where(drop => drop.At >= since).ToListAsync(cancellation);

        // The log is ordered to the millisecond only.
        var read = await log.ListAsync(region, cancellation)
            .TakeWhile(outcome => outcome.Upload.At >= since.AddSeconds(-1))
            .Select(outcome => (outcome.Upload.Path, outcome.Upload.At))
            .ToListAsync(cancellation);

        return [.. dropped.Except(read).Select(drop => drop.Path)];
    }
}
