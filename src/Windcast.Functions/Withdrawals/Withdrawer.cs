using Microsoft.AspNetCore.Http;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Functions.Api;
using Windcast.Functions.Ingest;
using Windcast.Functions.Training;
using Windcast.Storage.Events;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Withdrawals;

/// <summary>
/// Takes back the uploads of a path, or reinstates them. The decision is one change of the region's record, which every reader
/// of history obeys at once. Nothing is deleted.
/// </summary>
internal sealed class Withdrawer(
    RegionStore regions,
    DropFolder drops,
    IngestLog log,
    UnreadDrops unread,
    Rereading rereading,
    LearnedData learned,
    Reissues reissues,
    Outbox outbox,
    TimeProvider clock)
{
    private const int MinHashLength = 8;

    private static readonly TimeSpan MaxWaitForDrop = TimeSpan.FromSeconds(30);

    /// <summary>Repeating it changes nothing, and finishes whatever a failed call left undone.</summary>
    /// <param name="hash">A hash or its start, to name one content. Null names every upload of the path.</param>
    /// <param name="isReversal">Whether to reinstate the uploads.</param>
    /// <exception cref="ApiException">There is no such upload, or the newest one is still being read.</exception>
    public async Task<WithdrawalDocument> ApplyAsync(
        RegionId id, string path, string? hash, bool isReversal, CancellationToken cancellation)
    {
        await WaitUntilReadAsync(id, path, cancellation);

        var outcomes = await log.ListAsync(id, cancellation).ToListAsync(cancellation);
        var named = FindUploads(id, outcomes, path, hash);
        var region = await regions.GetAsync(id, cancellation);
        var changing = named.FindAll(outcome => region.Record.IsWithdrawn(outcome.Upload) == isReversal);

        if (changing.Count > 0)
        {
            // In history, the files of a folder with this name look like entries of an archive. Hashes tell them apart.
            var needsHashes = hash is not null
                || outcomes.Exists(outcome => outcome.Upload.Path.StartsWith($"{path}/", StringComparison.Ordinal));
            string[]? hashes = needsHashes ? [.. named.Select(outcome => outcome.Upload.Hash).Distinct()] : null;
            var withdrawal = new Withdrawal(path, hashes, named.Max(outcome => outcome.Upload.At), clock.GetUtcNow())
            {
                IsReversal = isReversal,
            };

            region = await StoreAsync(region, withdrawal, changing, outcomes, cancellation);
        }

        if (region.Record.Withdrawals.LastOrDefault(one => named.Exists(outcome => one.Covers(outcome.Upload))) is { } last)
        {
            await FollowUpAsync(region, last, named, isRepeat: changing.Count == 0, cancellation);
        }

        return new WithdrawalDocument(path, !isReversal, named.Count, changing.Count);
    }

    private static List<IngestOutcome> FindUploads(RegionId region, List<IngestOutcome> outcomes, string path, string? hash)
    {
        if (hash is not null && (hash.Length < MinHashLength || !hash.All(char.IsAsciiHexDigit)))
        {
            throw new UsageException(
                $"'hash' must be an upload's hash, or its first {MinHashLength} digits or more, not '{hash}'.");
        }

        var found = outcomes.FindAll(outcome =>
            outcome.Upload.Path == path && outcome.Upload.Hash.StartsWith(hash ?? "", StringComparison.OrdinalIgnoreCase));

        if (hash is not null && found.DistinctBy(outcome => outcome.Upload.Hash).Count() > 1)
        {
            throw new UsageException($"Several uploads of '{path}' have a hash that starts with '{hash}'. Give all of it.");
        }

        return found.Count > 0
            ? found
            : throw ApiException.NotFound(
                $"'{region}' has no upload of '{path}'{(hash is null ? "" : $" with the hash '{hash}'")}. "
                + $"/api/regions/{region}/ingests lists the paths and hashes.");
    }

    /// <summary>Compaction drops only readings, runs and marks that a later upload has repeated or replaced.</summary>
    private static IEnumerable<ReplacedHistory> FindReplaced(StoredRegion region, List<IngestOutcome> withdrawn)
    {
        var newest = withdrawn.Max(outcome => outcome.Upload)!;
        var kind = RegionPaths.GetKind(newest.Path);
        var isPeriodKnown = withdrawn.TrueForAll(outcome =>
            outcome.ReadingKey == region.ReadingKey && outcome.Status != IngestStatus.Failed);
        Period? period = isPeriodKnown ? Period.Spanning(withdrawn.Select(outcome => outcome.Period ?? default)) : null;

        return kind is FileKind.Power or FileKind.Nwp or FileKind.BadData or FileKind.Rival
            ? [new ReplacedHistory(kind, period, newest)]
            : [];
    }

    private async Task WaitUntilReadAsync(RegionId region, string path, CancellationToken cancellation)
    {
        if (DropPath.Fault(path) is null
            && await drops.FindAsync(region, path, cancellation) is { } drop
            && !await log.HasAsync(region, drop, cancellation))
        {
            await unread.WaitAsync(region, [drop], MaxWaitForDrop, cancellation);

            if (!await log.HasAsync(region, drop, cancellation))
            {
                throw new ApiException(
                    StatusCodes.Status503ServiceUnavailable,
                    $"The newest upload of '{path}' has not been read yet. Try again when it has.");
            }
        }
    }

    private async Task<StoredRegion> StoreAsync(
        StoredRegion region,
        Withdrawal withdrawal,
        List<IngestOutcome> changing,
        List<IngestOutcome> outcomes,
        CancellationToken cancellation)
    {
        var farmsUploads = outcomes
            .Where(outcome => outcome.Status == IngestStatus.Read && RegionPaths.GetKind(outcome.Upload.Path) == FileKind.Farms)
            .Select(outcome => outcome.Upload);
        var replaced = withdrawal.IsReversal ? [] : FindReplaced(region, changing);
        var firstHour = changing.Min(outcome => outcome.Period?.From ?? default);
        var isLearned = await learned.IncludesAnyAsync(region, changing, cancellation);

        return await regions.UpdateAsync(
            region.Id,
            record => record.WithWithdrawal(withdrawal, farmsUploads).WithRescoring(firstHour) with
            {
                ToRestore = [.. record.ToRestore, .. replaced],
                CorrectedAt = isLearned ? withdrawal.At : record.CorrectedAt,
            },
            cancellation);
    }

    /// <summary>Each step depends on the stored decision alone, and so can run twice.</summary>
    private async Task FollowUpAsync(
        StoredRegion region, Withdrawal withdrawal, List<IngestOutcome> named, bool isRepeat, CancellationToken cancellation)
    {
        var type = withdrawal.IsReversal ? RegionEvent.FileReinstated : RegionEvent.FileWithdrawn;
        var cause = withdrawal.IsReversal ? ReissueCause.Reinstatement : ReissueCause.Withdrawal;
        var data = new { withdrawal.Path, withdrawal.Hashes, UploadedUntil = withdrawal.Until };

        await rereading.QueueAsync(region, cancellation);
        await outbox.RaiseAsync(
            region.Id, RegionEvent.Create(region.Id, type, $"files/{withdrawal.Path}", withdrawal.At, data), cancellation);

        if (named.Exists(outcome => outcome.Status == IngestStatus.Read))
        {
            await (isRepeat
                ? reissues.RepeatAsync(region.Id, cause, withdrawal.At, cancellation)
                : reissues.RequestAsync(region.Id, cause, withdrawal.At, cancellation));
        }
    }
}
