using System.Security.Cryptography;
using System.Text;
using Windcast.Core.Time;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Fetching;

/// <summary>An item that is to be fetched, and what came of it before.</summary>
internal sealed record DueItem(FeedItem Item, LedgerEntry? Previous);

/// <summary>What one feed still has to fetch.</summary>
/// <param name="Due">
/// Newest first. Those that failed before come last, so that they cannot keep the rest from being tried.
/// </param>
/// <param name="Missing">What the service was found to lack, and is not due to be asked for again.</param>
internal sealed record FetchPlan(IFeed Feed, IReadOnlyList<DueItem> Due, IReadOnlyList<FeedItem> Missing)
{
    /// <summary>Data this recent is live. It is fetched ahead of any backfill.</summary>
    public const int LiveHours = 2 * Hour.PerDay;

    public FetchCost Cost => Due.Aggregate(default(FetchCost), (sum, due) => sum + due.Item.Cost);

    /// <summary>How many days' quota the plan takes; null for a service with no daily limit.</summary>
    public double? QuotaDays => Feed.Service.Limits
        .Where(limit => limit.Period == TimeSpan.FromDays(1))
        .Select(limit => (double?)Cost.Calls / (QuotaUsage.BackfillShare * limit.Calls))
        .FirstOrDefault();

    /// <param name="retryMissing">Whether to ask again now for whatever the service lacked, wholly or in part.</param>
    /// <exception cref="FeedException">The region lacks something that the feed needs.</exception>
    public static async Task<FetchPlan> CreateAsync(
        IFeed feed, IFeedTarget target, Period period, DateTimeOffset now, bool retryMissing, CancellationToken cancellation)
    {
        var signature = HashSignature(feed);
        var ledger = await target.ReadLedgerAsync(feed.Settings.Name, cancellation);
        var items = feed.Plan(new Period(Hour.Max(period.From, feed.Earliest), period.To), now)
            .Where(item => item.AvailableAt <= now)
            .Select(item => new DueItem(item, ledger.GetValueOrDefault(item.Key)))
            .Select(due => due.Previous?.Hash is not null && target.HasLost(due.Item.Path) ? due with { Previous = null } : due)
            .ToList();
        var present = await AdoptRunsAsync(feed, target, items, now, cancellation);

        bool IsDue(DueItem due) => due.Previous is not { } entry
            ? !present.Contains(due.Item.Key)
            : entry.Signature != signature
                || entry.IsOutdated(due.Item, now)
                || (retryMissing && entry.Outcome != FetchOutcome.Complete);

        var isDue = items.ToLookup(IsDue);

        return new FetchPlan(
            feed,
            [
                .. isDue[true]
                    .OrderByDescending(due => due.Item.GoesFirst)
                    .ThenBy(due => due.Previous is { Outcome: FetchOutcome.Failed } failed ? failed.At : default)
                    .ThenByDescending(due => due.Item.Period.To),
            ],
            [.. isDue[false].Where(due => due.Previous?.Outcome == FetchOutcome.Missing).Select(due => due.Item)]);
    }

    public static string HashSignature(IFeed feed) => Hash(Encoding.UTF8.GetBytes(feed.Signature));

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 6);

    /// <summary>The part of the plan that is live, or else the rest of it.</summary>
    public FetchPlan Select(bool live, DateTimeOffset now) =>
        this with { Due = [.. Due.Where(due => (due.Item.Period.To > Hour.Floor(now) - LiveHours) == live)] };

    /// <summary>
    /// Enters in the ledger the runs whose files are there without an entry, as in a folder that was fetched and then uploaded.
    /// Returns their keys.
    /// </summary>
    private static async Task<HashSet<string>> AdoptRunsAsync(
        IFeed feed, IFeedTarget target, List<DueItem> items, DateTimeOffset now, CancellationToken cancellation)
    {
        var unknown = items.FindAll(due => due is { Previous: null, Item.Kind: FeedItem.RunKind });

        if (unknown.Count == 0)
        {
            return [];
        }

        var files = await target.ListFilesAsync(unknown[0].Item.Folder, cancellation);
        var signature = HashSignature(feed);
        var adopted = unknown
            .Where(due => files.Contains(due.Item.Path))
            .Select(due => new LedgerEntry(due.Item.Key, now, FetchOutcome.Complete, signature, Hash: ""))
            .ToList();

        await target.RecordAsync(feed.Settings.Name, adopted, cancellation);
        return [.. adopted.Select(entry => entry.Key)];
    }
}
