using Windcast.Core;
using Windcast.Feeds.Http;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Feeds.Fetching;

/// <summary>What one pass over a plan did.</summary>
internal sealed class FetchReport
{
    /// <summary>How many items were fetched, or found to be missing.</summary>
    public int Done { get; set; }

    /// <summary>How many items the service had, whether or not their files changed.</summary>
    public int Received { get; set; }

    public int Failed { get; set; }

    public int FilesWritten { get; set; }

    public List<FeedItem> Missing { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Why the last item that failed did so; null if none did.</summary>
    public string? Error { get; set; }

    /// <summary>Set if the pass ended because the service's limit is reached until then.</summary>
    public DateTimeOffset? WaitUntil { get; set; }
}

/// <summary>Works through a plan, one item at a time. Each is stored and recorded before the next is asked for.</summary>
internal sealed class Fetcher(IFeedTarget target, ServiceAccess access, IQuotaStore quotas, TimeProvider clock)
{
    /// <summary>After this many in a row, the service is taken to be down.</summary>
    private const int MaxFailures = 3;

    /// <summary>Whether the requests must leave room in the quota for live ones.</summary>
    public bool IsBackfill { get; init; }

    /// <summary>No item is begun after this time.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>Told of each item that has been tried.</summary>
    public Action<FeedItem>? Progress { get; init; }

    /// <summary>A failure of the service is reported, not thrown.</summary>
    public async Task<FetchReport> RunAsync(FetchPlan plan, CancellationToken cancellation)
    {
        var client = new FeedClient(plan.Feed.Service, access, quotas, clock, IsBackfill);
        var signature = FetchPlan.HashSignature(plan.Feed);
        var report = new FetchReport();
        var failures = 0;

        foreach (var (item, previous) in plan.Due.TakeWhile(_ => failures < MaxFailures && !(clock.GetUtcNow() > Deadline)))
        {
            var entry = new LedgerEntry(item.Key, clock.GetUtcNow(), FetchOutcome.Failed, signature, previous?.Hash);

            try
            {
                var result = await plan.Feed.FetchAsync(item, new FetchContext(client, target.Definition, clock), cancellation);
                var hash = await StoreAsync(item, result, entry.Hash, report, cancellation);

                entry = entry with { Outcome = result.Outcome, Hash = hash };
                failures = 0;
                Count(item, result, report);
            }
            catch (QuotaException exception)
            {
                report.WaitUntil = exception.Until;
                break;
            }
            catch (FeedException exception) when (exception.IsFatal)
            {
                report.Error = exception.Message;
                break;
            }
            catch (FeedException exception)
            {
                report.Error = $"Could not fetch {item}. {exception.Message}";
                report.Failed++;
                failures++;
            }

            await target.RecordAsync(plan.Feed.Settings.Name, [entry], CancellationToken.None);
            Progress?.Invoke(item);
        }

        return report;
    }

    private static void Count(FeedItem item, FeedResult result, FetchReport report)
    {
        report.Done++;

        if (result.Outcome == FetchOutcome.Missing)
        {
            report.Missing.Add(item);
        }
        else
        {
            report.Received++;
        }

        if (result.Warning is { } warning && !report.Warnings.Contains(warning))
        {
            report.Warnings.Add(warning);
        }
    }

    /// <summary>Returns the hash of the file that now stands. One that has not changed is not written again.</summary>
    private async Task<string?> StoreAsync(
        FeedItem item, FeedResult result, string? storedHash, FetchReport report, CancellationToken cancellation)
    {
        if (result.CapacityMw is { } capacity)
        {
            await target.SetCapacityAsync(capacity, cancellation);
        }

        if (result.Content is not { } content || FetchPlan.Hash(content) == storedHash)
        {
            return storedHash;
        }

        RequireReadable(item, content);
        await target.WriteAsync(item.Path, content, cancellation);
        report.FilesWritten++;
        return FetchPlan.Hash(content);
    }

    /// <summary>A refused file would stop every study of a folder, so it is never written.</summary>
    private void RequireReadable(FeedItem item, byte[] content)
    {
        try
        {
            DropReader.Read(new Upload(clock.GetUtcNow(), item.Path, ""), new MemoryStream(content), target.Definition);
        }
        catch (DataException exception)
        {
            throw new FeedException($"Its data does not fit the region: {exception.Message}");
        }
    }
}
