namespace Windcast.Feeds.Fetching;

/// <summary>What came of the last attempt to fetch a <see cref="FeedItem"/>.</summary>
/// <param name="Signature">A hash of the feed's signature at the time.</param>
/// <param name="Hash">Of the file that is stored; null if there is none.</param>
internal sealed record LedgerEntry(string Key, DateTimeOffset At, FetchOutcome Outcome, string Signature, string? Hash)
{
    /// <summary>For this long after it was due, what is missing may merely be late.</summary>
    public static TimeSpan LatePeriod { get; } = TimeSpan.FromDays(1);

    private static TimeSpan LateRetry => TimeSpan.FromMinutes(10);

    /// <summary>Archives are sometimes mended.</summary>
    private static TimeSpan MissingRetry => TimeSpan.FromDays(7);

    /// <summary>Whether the item should be fetched again.</summary>
    public bool IsOutdated(FeedItem item, DateTimeOffset now)
    {
        var isRevised = item.Revisions.Any(time => At < time && time <= now);
        var hasGrown = At < item.GrowsUntil && At < Core.Time.Hour.Floor(now).Time;
        var mayBeLate = At < item.AvailableAt + LatePeriod && now - At >= LateRetry;

        return isRevised || hasGrown || Outcome switch
        {
            FetchOutcome.Failed => true,
            FetchOutcome.Missing => mayBeLate || now - At >= MissingRetry,
            FetchOutcome.Partial => mayBeLate,
            _ => false,
        };
    }
}
