using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Open-Meteo's forecast for one place.</summary>
/// <param name="Position">Of the model's grid cell, which is only near the place that was asked for.</param>
/// <param name="UtcOffsetSeconds">Of all its times, even across a clock change.</param>
/// <param name="Header">"time", then each variable with its unit in brackets.</param>
internal sealed record ReplyLocation(Position Position, int UtcOffsetSeconds, string[] Header, IReadOnlyList<TextRow> Rows)
{
    public const string NoWind =
        "it holds no hourly wind. Ask Open-Meteo for hourly=wind_speed_100m,wind_direction_100m, from one model.";

    private const int SecondsPerHour = 3600;

    /// <summary>
    /// In a zone such as India's, Open-Meteo looks its hourly values up with only the whole hours of the offset, and
    /// labels them with whole local hours. So the value labelled 06:00 at +05:30 is that of 01:00 UTC, not of 00:30.
    /// This is what must be added to such labels, in seconds. It is 0 if any label is a whole hour of UTC.
    /// </summary>
    private int LabelError =>
        UtcOffsetSeconds % SecondsPerHour == 0 || Rows.Any(row => ParseSeconds(row[0]) % SecondsPerHour == 0)
            ? 0
            : UtcOffsetSeconds % SecondsPerHour;

    /// <summary>From its first row to its last. Null if the time of either cannot be read.</summary>
    public double? SpanHours =>
        Rows.Count > 0 && ParseSeconds(Rows[0][0]) is { } first && ParseSeconds(Rows[^1][0]) is { } last
            ? (double)(last - first) / SecondsPerHour
            : null;

    public static bool IsWind(string variable) => ReplyVariable.Parse(variable) is not null;

    /// <summary>Its rows, with times that need no zone.</summary>
    public IEnumerable<TextRow> ListRowsWithOffsets()
    {
        var error = LabelError;
        var seconds = UtcOffsetSeconds - error;
        var offset = $"{(seconds < 0 ? '-' : '+')}{Math.Abs(seconds / SecondsPerHour):00}:{Math.Abs(seconds / 60 % 60):00}";

        string Complete(string time) => ParseUnix(time) is { } unix ? $"{unix + error}" : $"{time} {offset}";

        return Rows.Select(row => row with { Cells = [Complete(row[0]), .. row.Cells[1..]] });
    }

    private static long? ParseUnix(string time) =>
        long.TryParse(time, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) ? seconds : null;

    private long? ParseSeconds(string time) => ParseUnix(time)
        ?? (DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var local)
            ? local.ToUnixTimeSeconds() - UtcOffsetSeconds
            : null);
}
