using System.Globalization;
using Windcast.Core.Time;

namespace Windcast.Feeds.Fetching;

/// <summary>An estimate of what fetching takes.</summary>
/// <param name="Calls">As the service counts them against its limits.</param>
internal readonly record struct FetchCost(int Requests, int Calls, long Bytes)
{
    public static FetchCost operator +(FetchCost left, FetchCost right) =>
        new(left.Requests + right.Requests, left.Calls + right.Calls, left.Bytes + right.Bytes);
}

/// <summary>One piece of a feed, such as a weather run or a week of measurements. It becomes at most one file.</summary>
/// <param name="Kind">What it holds, in words that can follow "the", such as <c>run</c> or <c>total</c>.</param>
/// <param name="Folder">Of its file, within the region.</param>
/// <param name="AvailableAt">It is not asked for before then.</param>
internal sealed record FeedItem(string Kind, Period Period, string Folder, DateTimeOffset AvailableAt, FetchCost Cost)
{
    public const string RunKind = "run";

    /// <summary>Until then it is still growing, and is fetched once in every hour.</summary>
    public DateTimeOffset? GrowsUntil { get; init; }

    /// <summary>It is fetched again after each of these times, because the service revises it.</summary>
    public IReadOnlyList<DateTimeOffset> Revisions { get; init; } = [];

    /// <summary>Whether the other pieces can only be read once this one is in.</summary>
    public bool GoesFirst { get; init; }

    /// <summary>Unique within its feed. It starts with the month, as <c>yyyy-MM</c>.</summary>
    public string Key => $"{Stamp} {Kind}";

    public string Path => $"{Folder}/{Stamp[..4]}/{Stamp}.csv";

    private string Stamp => Period.From.Time.ToString("yyyy-MM-dd'T'HH", CultureInfo.InvariantCulture);

    public override string ToString() => $"the {Kind} {(Period.Length > 1 ? "from" : "of")} {Period.From}";
}

internal enum FetchOutcome
{
    Complete,

    /// <summary>The service has only a part of it, which is stored.</summary>
    Partial,

    /// <summary>The service does not have it.</summary>
    Missing,

    Failed,
}

/// <param name="Content">The file to store; null for none.</param>
internal sealed record FeedResult(FetchOutcome Outcome, byte[]? Content = null)
{
    public static FeedResult Missing { get; } = new(FetchOutcome.Missing);

    /// <summary>The capacity of the whole region, which a region.json without one is given.</summary>
    public double? CapacityMw { get; init; }

    public string? Warning { get; init; }
}
