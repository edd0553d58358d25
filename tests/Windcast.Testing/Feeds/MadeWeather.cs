namespace Windcast.Testing.Feeds;

/// <summary>
/// The world that the stand-ins report: a wind that is a formula of time and place, and the power that follows.
/// </summary>
internal static class MadeWeather
{
    public const double OnshoreMw = 3000;
    public const double OffshoreMw = 1000;

    /// <summary>At 100 m, in m/s. It is linear in the place, so that interpolation gives it back.</summary>
    public static double Speed(DateTimeOffset time, double latitude, double longitude)
    {
        var hours = time.ToUnixTimeSeconds() / 3600.0;
        return 8 + (3.5 * Math.Sin(hours / 11)) + (2 * Math.Sin(hours / 4.3)) + (0.2 * (latitude - 56)) + (0.1 * (longitude - 9));
    }

    /// <summary>
    /// Of capacity, in the quarter hour from <paramref name="start"/>. It has a slow error that no run foresees.
    /// </summary>
    public static double Share(DateTimeOffset start)
    {
        var unforeseen = 1.2 * Math.Sin(start.ToUnixTimeSeconds() / 3600.0 / 7.7);
        var speed = Speed(start.AddMinutes(7.5), 56, 9) + unforeseen;

        // Rounding makes neighbours equal now and then, which ENTSO-E's curves leave out.
        return Math.Round(0.92 / (1 + Math.Exp(-0.6 * (speed - 8.5))), 2);
    }

    /// <summary>The times from <paramref name="from"/> up to, but not including, <paramref name="to"/>.</summary>
    public static IEnumerable<DateTimeOffset> Steps(DateTimeOffset from, DateTimeOffset to, int minutes)
    {
        for (var time = from; time < to; time = time.AddMinutes(minutes))
        {
            yield return time;
        }
    }
}
