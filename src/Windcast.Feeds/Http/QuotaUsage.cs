namespace Windcast.Feeds.Http;

/// <summary>The calls that have been counted in the period that ends at <paramref name="Until"/>.</summary>
internal sealed record PeriodUsage(TimeSpan Period, DateTimeOffset Until, int Calls);

/// <summary>A request that is under way. If its process dies, it stops counting at <paramref name="Until"/>.</summary>
internal sealed record RequestLease(Guid Id, DateTimeOffset Until);

/// <summary>How much of a service's limits has been used, by everyone who shares them.</summary>
internal sealed record QuotaUsage
{
    /// <summary>A backfill leaves the rest of each limit to live data.</summary>
    public const double BackfillShare = 0.9;

    private static readonly TimeSpan LeasePoll = TimeSpan.FromMilliseconds(250);

    public IReadOnlyList<PeriodUsage> Periods { get; init; } = [];

    public IReadOnlyList<RequestLease> Leases { get; init; } = [];

    /// <summary>The service has asked to be left alone until then.</summary>
    public DateTimeOffset? PausedUntil { get; init; }

    /// <summary>When to ask again for a request of this weight; null if it may be sent now.</summary>
    public DateTimeOffset? FindWait(FeedService service, int calls, bool isBackfill, DateTimeOffset now)
    {
        var share = isBackfill ? BackfillShare : 1;
        var running = Leases.Count(lease => lease.Until > now);
        var isBusy = service.MaxAtOnce is { } max && running >= (isBackfill ? 1 : max);

        return service.Limits
            .Where(limit => CountCalls(limit, now) + calls > share * limit.Calls)
            .Select(limit => (DateTimeOffset?)limit.EndAfter(now))
            .Append(PausedUntil > now ? PausedUntil : null)
            .Append(isBusy ? now + LeasePoll : null)
            .Max();
    }

    public QuotaUsage WithRequest(FeedService service, int calls, RequestLease lease, DateTimeOffset now) => this with
    {
        Periods =
        [
            .. service.Limits.Select(limit => new PeriodUsage(limit.Period, limit.EndAfter(now), CountCalls(limit, now) + calls)),
        ],
        Leases = service.MaxAtOnce is null ? [] : [.. Leases.Where(other => other.Until > now), lease],
    };

    public QuotaUsage WithoutLease(Guid id) => this with { Leases = [.. Leases.Where(lease => lease.Id != id)] };

    public QuotaUsage WithPause(DateTimeOffset until) => PausedUntil >= until ? this : this with { PausedUntil = until };

    private int CountCalls(RateLimit limit, DateTimeOffset now) =>
        Periods.FirstOrDefault(usage => usage.Period == limit.Period && usage.Until == limit.EndAfter(now))?.Calls ?? 0;
}

/// <summary>Keeps each service's <see cref="QuotaUsage"/>.</summary>
internal interface IQuotaStore
{
    /// <summary>Changes the usage without losing anyone else's change.</summary>
    /// <param name="change">May run several times. It returns its argument to write nothing.</param>
    Task UpdateAsync(string service, Func<QuotaUsage, QuotaUsage> change, CancellationToken cancellation);
}

/// <summary>A service's limit is reached, for longer than is worth waiting within one request.</summary>
internal sealed class QuotaException(DateTimeOffset until) : Exception($"The service's limit is reached until {until:u}.")
{
    public DateTimeOffset Until { get; } = until;
}
