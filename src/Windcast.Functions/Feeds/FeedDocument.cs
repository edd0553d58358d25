using Windcast.Core.Regions;
using Windcast.Formats.Feeds;
using Windcast.Storage.Feeds;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Feeds;

internal enum FeedState
{
    Starting,
    Current,
    Backfilling,
    Waiting,
    Failing,
    Down,
}

internal sealed record FeedDocument(
    string Name,
    FeedSource Source,
    FeedState State,
    int DelayHours,
    DateTimeOffset? LastAttempt,
    DateTimeOffset? LastSuccess,
    int Backlog,
    int Missing,
    DateTimeOffset? WaitingUntil,
    DateTimeOffset? FailingSince,
    string? Error,
    IReadOnlyList<string> Warnings,
    FeedCredit Credit)
{
    /// <param name="status">Null for a feed that has not been tried.</param>
    public static FeedDocument FromStatus(FeedSettings feed, FeedStatus? status, StoredRegion region, DateTimeOffset now)
    {
        var settings = region.Definition.Settings;
        var known = status ?? new FeedStatus(feed.Name, now);
        var powerDelay = feed.Total ? settings.TotalDelayHours : settings.OnlineDelayHours;

        return new FeedDocument(
            feed.Name,
            feed.Source,
            FindState(known, now),
            feed.IsWeather ? settings.GetDelayHours(feed.Name) : powerDelay,
            known.LastAttempt,
            known.LastSuccess,
            known.Backlog,
            known.Missing,
            known.WaitingUntil > now ? known.WaitingUntil : null,
            known.FailingSince,
            known.Error ?? known.BackfillError,
            known.Warnings,
            FeedCredit.FromFeed(feed, now));
    }

    private static FeedState FindState(FeedStatus status, DateTimeOffset now) => status switch
    {
        { LastAttempt: null } => FeedState.Starting,
        _ when status.IsDown(now) => FeedState.Down,
        { Error: not null } or { BackfillError: not null } => FeedState.Failing,
        _ when status.WaitingUntil > now => FeedState.Waiting,
        { Backlog: > 0 } => FeedState.Backfilling,
        _ => FeedState.Current,
    };
}
