using Windcast.Core.Time;

namespace Windcast.Storage.Feeds;

/// <summary>How one of a region's feeds is doing.</summary>
/// <param name="StartedAt">When it was first tried.</param>
internal sealed record FeedStatus(string Name, DateTimeOffset StartedAt)
{
    /// <summary>A feed whose live data has failed for this long is down.</summary>
    public static TimeSpan TimeToDown { get; } = TimeSpan.FromHours(3);

    /// <summary>The region's revision at the last look for live data; null before the first has ended.</summary>
    public int? Revision { get; init; }

    /// <summary>Where the feed's history started at that look.</summary>
    public Hour? From { get; init; }

    /// <summary>A job is fetching the live data, and no other may until then.</summary>
    public DateTimeOffset? ClaimedUntil { get; init; }

    public DateTimeOffset? LastAttempt { get; init; }

    /// <summary>When the service last gave live data.</summary>
    public DateTimeOffset? LastSuccess { get; init; }

    /// <summary>Why the last look for live data failed; null if it did not.</summary>
    public string? Error { get; init; }

    public DateTimeOffset? FailingSince { get; init; }

    /// <summary>How many older runs, weeks or days are still to be fetched.</summary>
    public int Backlog { get; init; }

    /// <summary>How many the service lacks.</summary>
    public int Missing { get; init; }

    public string? BackfillError { get; init; }

    /// <summary>The service's quota is used up until then.</summary>
    public DateTimeOffset? WaitingUntil { get; init; }

    /// <summary>When a backfill began that has not yet ended, failed or had to wait for its quota.</summary>
    public DateTimeOffset? FillingSince { get; init; }

    /// <summary>How many files the present backfill has written.</summary>
    public int BackfillFiles { get; init; }

    /// <summary>When a backfill last ended that added enough history to train again.</summary>
    public DateTimeOffset? BackfilledAt { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool IsDown(DateTimeOffset now) => now - FailingSince >= TimeToDown;
}
