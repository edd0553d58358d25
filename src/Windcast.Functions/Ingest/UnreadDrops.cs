using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>The files that have been dropped, and have no outcome yet.</summary>
internal sealed class UnreadDrops(RegionStore regions, DropFolder drops, IngestLog log)
{
    /// <summary>A drop that has not been read by then is not waited for.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(500);

    /// <summary>The paths of those that were dropped from <paramref name="since"/> to <paramref name="until"/>.</summary>
    public async Task<IReadOnlyList<string>> FindAsync(
        RegionId region, DateTimeOffset since, DateTimeOffset until, CancellationToken cancellation)
    {
        var dropped = await drops.ListAsync(region, cancellation)
            .Where(drop => drop.At >= since && drop.At <= until)
            .ToListAsync(cancellation);

        // The log is ordered to the millisecond only.
        var read = await log.ListAsync(region, cancellation)
            .TakeWhile(outcome => outcome.Upload.At >= since.AddSeconds(-1))
            .Select(outcome => (outcome.Upload.Path, outcome.Upload.At))
            .ToListAsync(cancellation);

        return [.. dropped.Except(read).Select(drop => drop.Path)];
    }

    /// <summary>The region, once its history holds what was dropped before work on it was asked for.</summary>
    /// <param name="patience">After this, the region as it is; by default, <see cref="LongestWait"/>.</param>
    public async Task<StoredRegion> WaitAsync(
        RegionId id, DateTimeOffset askedAt, CancellationToken cancellation, TimeSpan? patience = null)
    {
        for (var waited = TimeSpan.Zero; ; waited += Glance)
        {
            var unread = await FindAsync(id, askedAt - LongestWait, askedAt, cancellation);
            var region = await regions.GetAsync(id, cancellation);

            if ((unread.Count == 0 && (region.Record.IsSettled || !region.HasFarms)) || waited >= (patience ?? LongestWait))
            {
                return region;
            }

            await Task.Delay(Glance, cancellation);
        }
    }
}
