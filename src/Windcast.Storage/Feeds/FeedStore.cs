using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Feeds;

/// <summary>Keeps each feed's status and ledger, and the quotas that all regions and instances share.</summary>
internal sealed class FeedStore(StorageAccount account, TimeProvider clock) : IQuotaStore
{
    /// <summary>No region's id starts with an underscore.</summary>
    private const string QuotaPartition = "_quota";

    private readonly RecordTable<FeedStatus> statuses = new(account, StorageNames.FeedTable);
    private readonly RecordTable<LedgerMonth> ledger = new(account, StorageNames.FeedTable);
    private readonly RecordTable<QuotaUsage> quotas = new(account, StorageNames.FeedTable);

    /// <summary>By name, for the feeds that the region lists now and that have been tried.</summary>
    public async Task<Dictionary<string, FeedStatus>> ListStatusesAsync(StoredRegion region, CancellationToken cancellation) =>
        region.Definition.Settings.Feeds is { } feeds
            ? await statuses.ListAsync(region.Id, default, cancellation)
                .Where(status => feeds.Any(feed => feed.Name == status.Name))
                .ToDictionaryAsync(status => status.Name, null, cancellation)
            : [];

    /// <param name="change">May run several times.</param>
    public async Task<FeedStatus> UpdateStatusAsync(
        RegionId region, string feed, Func<FeedStatus, FeedStatus> change, CancellationToken cancellation) =>
        (await statuses.UpdateAsync(
            region, feed, status => change(status ?? new FeedStatus(feed, clock.GetUtcNow())), cancellation))!;

    public async Task<IReadOnlyDictionary<string, LedgerEntry>> ReadLedgerAsync(
        RegionId region, string feed, CancellationToken cancellation) =>
        await ledger.ListAsync($"{region}.{feed}", default, cancellation)
            .SelectMany(month => month.Entries)
            .ToDictionaryAsync(entry => entry.Key, null, cancellation);

    /// <summary>A row holds a month's entries, so that years of them are read in one query.</summary>
    public async Task RecordAsync(RegionId region, string feed, IEnumerable<LedgerEntry> entries, CancellationToken cancellation)
    {
        foreach (var added in entries.GroupBy(entry => entry.Key[.."yyyy-MM".Length]))
        {
            await ledger.UpdateAsync(
                $"{region}.{feed}",
                added.Key,
                month => new LedgerMonth([.. added.UnionBy(month?.Entries ?? [], entry => entry.Key)]),
                cancellation);
        }
    }

    Task IQuotaStore.UpdateAsync(string service, Func<QuotaUsage, QuotaUsage> change, CancellationToken cancellation) =>
        quotas.UpdateAsync(QuotaPartition, service, usage => change(usage ?? new QuotaUsage()), cancellation);

    private sealed record LedgerMonth(IReadOnlyList<LedgerEntry> Entries);
}
