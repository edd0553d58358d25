namespace Windcast.Feeds.Http;

/// <summary>How many calls a service allows in each period. Periods are aligned with the UTC clock.</summary>
internal readonly record struct RateLimit(TimeSpan Period, int Calls)
{
    public static RateLimit PerMinute(int calls) => new(TimeSpan.FromMinutes(1), calls);

    public DateTimeOffset EndAfter(DateTimeOffset time) =>
        new(((time.UtcTicks / Period.Ticks) + 1) * Period.Ticks, TimeSpan.Zero);
}

/// <summary>An outside service: where it is, and what it allows.</summary>
/// <param name="Name">As in its settings, such as <c>OpenMeteo</c> in <c>Windcast__OpenMeteoUrl</c>.</param>
/// <param name="Title">As people know it.</param>
internal sealed record FeedService(string Name, string Title, string DefaultUrl, IReadOnlyList<RateLimit> Limits)
{
    /// <summary>Null for a service that takes no key.</summary>
    public ServiceKey? Key { get; init; }

    /// <summary>How many requests may be under way at once; null for any number.</summary>
    public int? MaxAtOnce { get; init; }

    /// <summary>Until when to stay away after status 429 without Retry-After, given the reply's text and the time.</summary>
    public Func<string, DateTimeOffset, DateTimeOffset> ThrottledUntil { get; init; } = (_, now) => now.AddMinutes(1);
}

/// <summary>A secret that is sent in a header, so that it stays out of addresses, and so out of traces.</summary>
/// <param name="Setting">Its name after <c>Windcast__</c>.</param>
internal sealed record ServiceKey(string Setting, string Header, bool IsRequired);
