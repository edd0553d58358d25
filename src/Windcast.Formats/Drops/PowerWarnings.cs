using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Finds the marks that a meter or an export leaves on a series of power or energy.</summary>
internal static class PowerWarnings
{
    /// <summary>The part of the warning about a daily zero that is the same for every series.</summary>
    public const string DailyZeroCause =
        "A zero at each midnight comes from an export that splits days, or from a counter that restarts, and not from the wind.";

    public const string CounterAdvice =
        "It looks like a meter's counter. Give the energy of each interval, which is the difference between two readings.";

    private const int MinutesPerDay = 24 * Sample.MinutesPerHour;

    /// <summary>A share of the series' peak. Power can fall to 0 by itself from less than this.</summary>
    private const double Producing = 0.05;

    /// <summary>Each cause is told once a file.</summary>
    public static IEnumerable<string> Find(IReadOnlyList<Track> tracks)
    {
        var power = tracks.Where(track => track.Channel.Quantity is Quantity.EnergyMwh or Quantity.PowerMw).ToList();
        var counters = power
            .Where(track => track.Channel.Quantity == Quantity.EnergyMwh && IsCounter(track.Samples.Span, minRises: 36))
            .Select(track => $"the readings of {CellText.Quote(track.Channel.Series)} almost never fall. {CounterAdvice}");
        var zeros = power.Select(track => FindDailyZero(track.Channel.Series, track.Samples.Span)).OfType<string>();

        return counters.Take(1).Concat(zeros.Take(1));
    }

    /// <summary>Whether the values only rise, apart from a rare restart. Wind power falls about as often as it rises.</summary>
    /// <param name="minRises">So many rises in a row are not chance.</param>
    public static bool IsCounter(ReadOnlySpan<Sample> samples, int minRises)
    {
        int rises = 0, restarts = 0, falls = 0;

        for (var index = 1; index < samples.Length; index++)
        {
            var (previous, value) = (samples[index - 1].Value, samples[index].Value);
            rises += value > previous ? 1 : 0;
            restarts += value < previous / 2 ? 1 : 0;
            falls += value < previous ? 1 : 0;
        }

        return rises >= minRises && 10 * restarts <= rises && 100 * (falls - restarts) <= rises;
    }

    /// <summary>A warning if single readings of exactly 0, between productive ones, recur at one time of day.</summary>
    public static string? FindDailyZero(string series, ReadOnlySpan<Sample> samples)
    {
        double peak = 0;
        List<int> zeros = [];

        for (var index = 0; index < samples.Length; index++)
        {
            peak = Math.Max(peak, samples[index].Value);

            if (samples[index].Value == 0)
            {
                zeros.Add(index);
            }
        }

        List<int> minutes = [];

        foreach (var index in zeros)
        {
            if (IsAmidProduction(samples, index, peak))
            {
                minutes.Add(samples[index].Minute % MinutesPerDay);
            }
        }

        var (minute, days) = minutes.CountBy(time => time).DefaultIfEmpty().MaxBy(time => time.Value);

        if (days < 2 || 3 * days <= minutes.Count)
        {
            return null;
        }

        var windyDays = 0;

        for (var index = 0; index < samples.Length; index++)
        {
            windyDays += samples[index].Minute % MinutesPerDay == minute && IsAmidProduction(samples, index, peak) ? 1 : 0;
        }

        // With summer time, a local midnight falls on two times of UTC, so one of them need not have every day's zero.
        return days == windyDays || (days >= 4 && days >= 0.4 * windyDays)
            ? $"the power of {CellText.Quote(series)} drops to exactly 0 for one reading at "
                + $"{minute / 60:00}:{minute % 60:00} UTC, on {days:N0} of {windyDays:N0} days with wind. "
                + $"{DailyZeroCause} Leave those cells empty."
            : null;
    }

    /// <summary>Whether the readings on both sides are productive. The last reading needs only the one before it.</summary>
    private static bool IsAmidProduction(ReadOnlySpan<Sample> samples, int index, double peak) =>
        index > 0
        && samples[index - 1].Value > Producing * peak
        && (index + 1 == samples.Length || samples[index + 1].Value > Producing * peak);
}
