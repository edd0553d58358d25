using System.Text.Json.Serialization;

namespace Windcast.Core.Time;

/// <summary>The stamps with <c>From ≤ stamp &lt; To</c>.</summary>
internal readonly record struct Period(Hour From, Hour To)
{
    /// <summary>In hours; never negative.</summary>
    [JsonIgnore]
    public int Length => Math.Max(0, To - From);

    [JsonIgnore]
    public bool IsEmpty => To <= From;

    /// <summary>The shortest period that holds all of <paramref name="periods"/>; empty if they all are.</summary>
    public static Period Spanning(IEnumerable<Period> periods) => periods
        .Where(period => !period.IsEmpty)
        .DefaultIfEmpty()
        .Aggregate((all, next) => new Period(Hour.Min(all.From, next.From), Hour.Max(all.To, next.To)));

    public bool Contains(Hour hour) => From <= hour && hour < To;

    public Period Intersect(Period other) => new(Hour.Max(From, other.From), Hour.Min(To, other.To));

    public IEnumerable<Hour> Hours(int step = 1)
    {
        for (var hour = From; hour < To; hour += step)
        {
            yield return hour;
        }
    }

    public override string ToString() => $"{From} to {To}";
}
