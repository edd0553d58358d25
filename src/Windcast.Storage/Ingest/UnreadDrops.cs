using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

/// <summary>Finds, and waits for, the files that have been dropped and have no outcome yet.</summary>
internal sealed class UnreadDrops(RegionStore regions, DropFolder drops, IngestLog log)
{
    /// <summary>A drop that has not been read by then is not waited for.</summary>
    public static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(10);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>The unread files that were dropped from <paramref name="since"/> to <paramref name="until"/>.</summary>
    public async Task<IReadOnlyList<DropVersion>> FindAsync(
        RegionId region, DateTimeOffset since, DateTimeOffset until, CancellationToken cancellation)
    {
        var dropped = await drops.ListAsync(region, cancellation)
            .Where(drop => drop.At >= since && drop.At <= until)
            .ToListAsync(cancellation);

        return await log.WithoutOutcomeAsync(region, dropped, cancellation);
    }

    /// <summary>Returns the region once its history holds what was dropped before work on it was asked for.</summary>
    /// <param name="timeout">After this the region is returned as it is. By default, <see cref="MaxWait"/>.</param>
    public async Task<StoredRegion> WaitAsync(
        RegionId id, DateTimeOffset askedAt, CancellationToken cancellation, TimeSpan? timeout = null)
    {
        var unread = await FindAsync(id, askedAt - MaxWait, askedAt, cancellation);
        return await WaitAsync(id, unread, timeout ?? MaxWait, cancellation);
    }

    /// <summary>Returns the region once these files have been read under its present definition, or the time is up.</summary>
    public async Task<StoredRegion> WaitAsync(
        RegionId id, IReadOnlyList<DropVersion> unread, TimeSpan timeout, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();

        while (true)
        {
            var region = await regions.GetAsync(id, cancellation);
            var isReady = unread.Count == 0 && (region.Record.IsSettled || !region.HasFarms);

            if (isReady || TimeProvider.System.GetElapsedTime(started) >= timeout)
            {
                return region;
            }

            await Task.Delay(PollInterval, cancellation);
            unread = await log.WithoutOutcomeAsync(id, unread, cancellation);

            // A file that has been overwritten or deleted since will never get an outcome.
            if (unread is [var first, ..] && await drops.FindAsync(id, first.Path, cancellation) != first)
            {
                unread = await drops.ListAsync(id, cancellation).Intersect(unread.ToAsyncEnumerable()).ToListAsync(cancellation);
            }
        }
    }
}
