using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs.Models;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Storage.History;

/// <summary>
/// Immutable Parquet segments, at <c>region/reading key/power, nwp or rivals/month/name</c>. A drop adds its own and reads none,
/// and a forecast reads only its last months, so neither slows down as the history grows.
/// </summary>
internal sealed class HistoryStore(StorageAccount account, RegionStore regions)
{
    private const int DownloadsAtOnce = 8;
    private const int AttemptsToRead = 10;
    private const int MaxCountedMonths = 20_000;

    /// <summary>Whole months are read in parts of about this size. Decoded, they take several times as much memory.</summary>
    private const long BytesAtOnce = 16 << 20;

    /// <summary>A larger month stays in its parts. Merging takes about ten times a month's size in memory.</summary>
    private const long MaxMergedBytes = 48 << 20;

    /// <summary>A larger segment takes several blobs, since decoding one needs buffers of twenty times its size.</summary>
    private const int ValuesPerBlob = 500_000;

    private const string ContinuationSuffix = ".more.parquet";

    private readonly BlobContainer container = new(account, StorageNames.HistoryContainer);
    private readonly NoticeStore notices = new(account);
    private readonly ConcurrentDictionary<string, TotalCoverage> countedMonths = [];

    public static IReadOnlyList<FileKind> Kinds { get; } = [FileKind.Power, FileKind.Nwp, FileKind.Rival];

    /// <summary>The months (<c>yyyy-MM</c>) in which the history of a period can be filed.</summary>
    public static IEnumerable<string> ListMonths(Period period) =>
        WithMargin(period with { To = period.To + Hour.PerDay }).Hours(Hour.PerDay)
            .Select(day => day.Time.ToString("yyyy-MM", CultureInfo.InvariantCulture))
            .Distinct();

    public async Task AddAsync(StoredRegion region, Upload upload, Segment segment, CancellationToken cancellation)
    {
        foreach (var (month, part) in segment.ByMonth())
        {
            await WriteAsync(
                $"{GetFolder(region, RegionPaths.GetKind(upload.Path))}{month}/{IngestLog.GetKey(upload)}", part, cancellation);
        }
    }

    /// <summary>The region with all its notices, and at least the history in <paramref name="period"/> (null for all).</summary>
    /// <param name="uploadedBy">Leaves out what was uploaded later.</param>
    public async Task<Region> LoadAsync(
        StoredRegion region, Period? period, DateTimeOffset? uploadedBy, CancellationToken cancellation)
    {
        var reading = ReadAsync(region, new HistoryQuery(Kinds, period) { UploadedBy = uploadedBy }, cancellation);
        var loadingNotices = notices.LoadAsync(region, uploadedBy, cancellation);

        await Task.WhenAll(reading, loadingNotices);
        var loaded = await reading;

        return QualityCheck.Flag(loaded.With(notices: await loadingNotices));
    }

    /// <summary>What was measured, without flags or the weather, which is most of a history's size.</summary>
    public Task<Region> LoadPowerAsync(StoredRegion region, Period period, CancellationToken cancellation) =>
        ReadAsync(region, new HistoryQuery([FileKind.Power], period), cancellation);

    /// <summary>As <see cref="LoadPowerAsync"/>, with the rivals' issues of the period.</summary>
    public Task<Region> LoadPowerAndRivalsAsync(StoredRegion region, Period period, CancellationToken cancellation) =>
        ReadAsync(region, new HistoryQuery([FileKind.Power, FileKind.Rival], period), cancellation);

    /// <summary>Warnings for uploads that overwrite these runs with what seems to be another provider's wind.</summary>
    public async Task<List<UploadWarning>> FindClashesAsync(StoredRegion region, Period runs, CancellationToken cancellation) =>
        (await AssembleAsync(region, new HistoryQuery([FileKind.Nwp], runs), cancellation)).FindClashes();

    /// <summary>A region without flags or notices.</summary>
    public async Task<Region> ReadAsync(StoredRegion region, HistoryQuery query, CancellationToken cancellation)
    {
        var assembler = await AssembleAsync(region, query, cancellation);
        var isMetered = assembler.CountTotal().IsSufficient || (await CountTotalAsync(region, cancellation)).IsMetered;

        return assembler.ToRegion(isTotalMetered: isMetered);
    }

    public async Task<RegionAssembler> AssembleAsync(StoredRegion region, HistoryQuery query, CancellationToken cancellation)
    {
        for (var attempt = 0; attempt < AttemptsToRead; attempt++)
        {
            if (await TryAssembleAsync(region, query, cancellation) is { } assembler)
            {
                return assembler;
            }
        }

        throw new IOException($"The history of '{region.Id}' kept changing while it was read.");
    }

    /// <summary>The bytes of stored weather in each month (<c>yyyy-MM</c>), oldest first.</summary>
    public async Task<List<(string Month, long Bytes)>> MeasureWeatherAsync(StoredRegion region, CancellationToken cancellation)
    {
        var blobs = await ListAsync(region, new HistoryQuery([FileKind.Nwp], null), cancellation);
        return [.. ByMonth(blobs).Select(month => (month.Key[(month.Key.LastIndexOf('/') + 1)..], CountBytes(month)))];
    }

    /// <summary>
    /// Counts over the whole history, so that every window of it means the same by the total. It stops at the month that makes
    /// the count sufficient, and remembers months that have not changed.
    /// </summary>
    public async Task<TotalCoverage> CountTotalAsync(StoredRegion region, CancellationToken cancellation)
    {
        if (!region.HasReadTotal)
        {
            return default;
        }

        for (var attempt = 0; attempt < AttemptsToRead; attempt++)
        {
            if (await TryCountTotalAsync(region, cancellation) is { } coverage)
            {
                return coverage;
            }
        }

        throw new IOException($"The history of '{region.Id}' kept changing while it was read.");
    }

    /// <summary>
    /// Merges each month that has <paramref name="minSegments"/> or more. The merged segment is written before any part goes,
    /// and parts count once however often they are read, so this is safe beside drops, readers and itself.
    /// </summary>
    /// <param name="keepReplacedAfter">Values that were corrected after this time stay, for hours that are issued late.</param>
    public async Task CompactAsync(
        StoredRegion region, Period? period, int minSegments, DateTimeOffset keepReplacedAfter, CancellationToken cancellation)
    {
        await notices.CompactAsync(region, minSegments, cancellation);
        var blobs = await ListAsync(region, new HistoryQuery(Kinds, period), cancellation);

        // Withdrawals are looked up after the listing. Whatever was read again for one is then merged in the knowledge of it.
        var record = (await regions.GetAsync(region.Id, cancellation)).Record;

        foreach (var month in ByMonth(blobs).Where(month => IsWorthMerging(month, minSegments)))
        {
            if (await TryDownloadAsync([.. month], isWanted: null, cancellation) is { } parts)
            {
                // "merged" sorts after every upload's key, so a listing that misses a deleted part still finds what replaced it.
                var name = $"{month.Key}/merged-{DigestContents(month)}";
                await WriteAsync(name, Merge(parts, record, keepReplacedAfter), cancellation);
                await container.DeleteAsync(month, cancellation);
            }
        }
    }

    /// <summary>The history that was read under earlier definitions of the region.</summary>
    public async Task<List<BlobItem>> ListOutdatedAsync(StoredRegion region, CancellationToken cancellation) =>
        await container.FoldersAsync($"{region.Id}/", cancellation)
            .Where(folder => folder != $"{region.Id}/{region.ReadingKey}/")
            .SelectMany(folder => container.ListAsync(folder, cancellation))
            .ToListAsync(cancellation);

    public Task DeleteAsync(IEnumerable<BlobItem> segments, CancellationToken cancellation) =>
        container.DeleteAsync(segments, cancellation);

    /// <summary>Withdrawn uploads replace nothing, and are kept whole so that they can be reinstated.</summary>
    private static Segment Merge(Segment[] parts, RegionRecord record, DateTimeOffset keepReplacedAfter)
    {
        var inUse = parts.Select(part => part.FromUploads(upload => !record.IsWithdrawn(upload)));
        var withdrawn = parts.Select(part => part.FromUploads(record.IsWithdrawn));

        return new Segment(
            [.. Segment.Merge(inUse, keepReplacedAfter).Tracks, .. Segment.Merge(withdrawn, DateTimeOffset.MinValue).Tracks]);
    }

    private static string GetFolder(StoredRegion region, FileKind kind) =>
        $"{region.Id}/{region.ReadingKey}/{kind switch { FileKind.Nwp => "nwp", FileKind.Rival => "rivals", _ => "power" }}/";

    /// <summary>A reading is filed by its stamp, and its length can be known only from its neighbours.</summary>
    private static Period WithMargin(Period period) => new(period.From - Hour.PerDay, period.To + Hour.PerDay);

    private static long CountBytes(IEnumerable<BlobItem> blobs) => blobs.Sum(blob => blob.Properties.ContentLength ?? 0);

    private static bool IsWorthMerging(IEnumerable<BlobItem> month, int minSegments) =>
        month.Count(blob => !blob.Name.EndsWith(ContinuationSuffix, StringComparison.Ordinal)) >= minSegments
        && CountBytes(month) <= MaxMergedBytes;

    private static string DigestContents(IEnumerable<BlobItem> blobs) =>
        Keys.Digest(blobs.Select(blob => $"{blob.Name} {blob.Properties.ETag}"));

    private static IEnumerable<IGrouping<string, BlobItem>> ByMonth(List<BlobItem> blobs) =>
        blobs.GroupBy(blob => blob.Name[..blob.Name.LastIndexOf('/')]);

    /// <summary>
    /// Groups the blobs into parts without splitting a month, so that all uploads for one run are in the same part.
    /// </summary>
    private static IEnumerable<List<BlobItem>> InParts(List<BlobItem> blobs)
    {
        List<BlobItem> part = [];

        foreach (var month in ByMonth(blobs))
        {
            part.AddRange(month);

            if (CountBytes(part) >= BytesAtOnce)
            {
                yield return part;
                part = [];
            }
        }

        yield return part;
    }

    private async Task WriteAsync(string name, Segment segment, CancellationToken cancellation)
    {
        var pieces = segment.Split(ValuesPerBlob).ToList();

        foreach (var (index, piece) in pieces.Index())
        {
            using var bytes = new MemoryStream();
            await piece.WriteAsync(bytes);
            bytes.Position = 0;

            // Two writers may divide one name's values differently. Neither must overwrite a piece with another one.
            var hash = pieces.Count == 1 ? "" : $"-{Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()), 0, 8)}";
            var suffix = index == 0 ? ".parquet" : ContinuationSuffix;

            // Writing it again gives it a new ETag, so a deletion based on an earlier listing leaves it alone.
            await container[name + hash + suffix].UploadAsync(bytes, overwrite: true, cancellation);
        }
    }

    private async Task<List<BlobItem>> ListAsync(StoredRegion region, HistoryQuery query, CancellationToken cancellation)
    {
        var months = query.Months ?? (query.Period is { } period ? ListMonths(period) : null);
        var listings =
            from kind in query.Kinds
            from month in months?.Select(month => $"{month}/") ?? [""]
            select container.ListAsync(GetFolder(region, kind) + month, cancellation).ToListAsync(cancellation).AsTask();

        return [.. (await Task.WhenAll(listings)).SelectMany(blobs => blobs)];
    }

    /// <inheritdoc cref="TryDownloadAsync"/>
    private async Task<RegionAssembler?> TryAssembleAsync(StoredRegion region, HistoryQuery query, CancellationToken cancellation)
    {
        var assembler = new RegionAssembler(region.Definition);

        bool IsUsed(Upload upload) => !(upload.At > query.UploadedBy) && !region.Record.IsWithdrawn(upload);

        Segment Wanted(Segment segment) =>
            FutureReadings.Remove(query.Period is { } hours ? segment.Within(WithMargin(hours)) : segment).FromUploads(IsUsed);

        // A method of its own, so that one part's samples are let go before the next part is read.
        async Task<bool> TryAddAsync(List<BlobItem> part)
        {
            var segments = await TryDownloadAsync(part, query.IsWanted, cancellation);

            assembler.Add(segments?.Select(Wanted) ?? []);
            return segments is not null;
        }

        foreach (var part in InParts(await ListAsync(region, query, cancellation)))
        {
            if (!await TryAddAsync(part))
            {
                return null;
            }

            if (query.Reduce is { } reduce)
            {
                assembler.ReduceRuns(reduce);
            }
        }

        return assembler;
    }

    /// <inheritdoc cref="TryDownloadAsync"/>
    private async Task<TotalCoverage?> TryCountTotalAsync(StoredRegion region, CancellationToken cancellation)
    {
        var coverage = default(TotalCoverage);
        var blobs = await ListAsync(region, new HistoryQuery([FileKind.Power], null), cancellation);

        if (countedMonths.Count > MaxCountedMonths)
        {
            countedMonths.Clear();
        }

        foreach (var month in ByMonth(blobs).Reverse().TakeWhile(_ => !coverage.IsSufficient))
        {
            var key = $"{region.Record.Revision} {DigestContents(month)}";

            if (!countedMonths.TryGetValue(key, out var counted))
            {
                if (await TryDownloadAsync([.. month], isWanted: null, cancellation) is not { } segments)
                {
                    return null;
                }

                var tracks = segments.SelectMany(segment => FutureReadings.Remove(segment).Tracks);
                counted = TotalCoverage.Count(tracks.Where(one => !region.Record.IsWithdrawn(one.Upload)));
                countedMonths[key] = counted;
            }

            coverage = coverage.Plus(counted);
        }

        return coverage;
    }

    /// <summary>Returns null if a compaction has deleted one of the blobs meanwhile.</summary>
    private async Task<Segment[]?> TryDownloadAsync(
        List<BlobItem> blobs, Func<Channel, bool>? isWanted, CancellationToken cancellation)
    {
        var segments = new Segment[blobs.Count];
        var largest = blobs.Max(blob => blob.Properties.ContentLength) ?? 0;
        var atOnce = (int)Math.Clamp(BytesAtOnce / (largest + 1), 1, DownloadsAtOnce);
        var options = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation };

        try
        {
            await Parallel.ForAsync(0, blobs.Count, options, async (index, token) =>
                segments[index] = await Segment.ReadAsync(await container.ReadAsync(blobs[index].Name, token), isWanted));

            return segments;
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }
}
