using Windcast.Core.Time;

namespace Windcast.Storage.Accounts;

/// <summary>The row keys with <c>From ≤ key &lt; To</c>. Null leaves an end open.</summary>
internal readonly record struct KeyRange(string? From, string? To)
{
    /// <summary>The keys that start with <see cref="Keys.NewestFirst"/> of a time in <paramref name="period"/>.</summary>
    public static KeyRange Covering(Period period) => new(Before(period.To.Time).From, Before(period.From.Time).From);

    /// <summary>The keys that start with <see cref="Keys.NewestFirst"/> of this time.</summary>
    public static KeyRange At(DateTimeOffset time) => new(Keys.NewestFirst(time), Before(time).From);

    /// <summary>The keys that start with <see cref="Keys.NewestFirst"/> of this time or a later one.</summary>
    public static KeyRange Since(DateTimeOffset time) => new(null, Before(time).From);

    /// <summary>The keys that start with <see cref="Keys.NewestFirst"/> of an earlier time.</summary>
    public static KeyRange Before(DateTimeOffset time) => new(Keys.NewestFirst(time.AddMilliseconds(-1)), null);
}
