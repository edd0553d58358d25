using System.Globalization;
using System.Text.Json.Serialization;

namespace Windcast.Core.Time;

/// <summary>A whole hour in UTC. As the stamp of an hourly value, it is the end of that hour.</summary>
/// <param name="Index">Hours since 1970-01-01T00:00Z.</param>
[JsonConverter(typeof(HourJsonConverter))]
internal readonly record struct Hour(int Index) : IComparable<Hour>
{
    public const int PerDay = 24;

    private static readonly string[] Formats =
    [
        "yyyy-MM-dd", "yyyy-MM-dd'T'HHK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
    ];

    public DateTimeOffset Time => DateTimeOffset.UnixEpoch.AddTicks(Index * TimeSpan.TicksPerHour);

    /// <summary>0 to 23.</summary>
    public int OfDay => ((Index % PerDay) + PerDay) % PerDay;

    /// <summary>The last whole hour at or before <paramref name="time"/>.</summary>
    public static Hour Floor(DateTimeOffset time) => new((int)Math.Floor(time.ToUnixTimeSeconds() / 3600.0));

    /// <summary>Reads an ISO 8601 date, or a date and time on the hour. With no offset it is UTC.</summary>
    public static bool TryParse(string? text, out Hour hour)
    {
        var isTime = DateTimeOffset.TryParseExact(
            text?.Trim().Replace(' ', 'T'),
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time);

        hour = Floor(time);
        return isTime && hour.Time == time;
    }

    /// <exception cref="UsageException">The text is no date, or not on the hour.</exception>
    public static Hour Parse(string text) => TryParse(text, out var hour)
        ? hour
        : throw new UsageException($"'{text}' is not a date or a whole hour. Write it like 2026-03-01 or 2026-03-01T12:00Z.");

    public static Hour Min(Hour first, Hour second) => first <= second ? first : second;

    public static Hour Max(Hour first, Hour second) => first >= second ? first : second;

    public static Hour operator +(Hour hour, int hours) => new(hour.Index + hours);

    public static Hour operator -(Hour hour, int hours) => new(hour.Index - hours);

    public static int operator -(Hour later, Hour earlier) => later.Index - earlier.Index;

    public static Hour operator ++(Hour hour) => hour + 1;

    public static Hour operator --(Hour hour) => hour - 1;

    public static bool operator <(Hour left, Hour right) => left.Index < right.Index;

    public static bool operator >(Hour left, Hour right) => left.Index > right.Index;

    public static bool operator <=(Hour left, Hour right) => left.Index <= right.Index;

    public static bool operator >=(Hour left, Hour right) => left.Index >= right.Index;

    public int CompareTo(Hour other) => Index.CompareTo(other.Index);

    public override string ToString() => Time.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
}
