using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>The hours of a series that users have marked as bad data. They are gaps to everything that reads a region.</summary>
internal static class BadDataMarks
{
    /// <param name="periods">Of stamps. They may overlap, and at least one is not empty.</param>
    public static Track ToTrack(string series, IEnumerable<Period> periods, Upload upload)
    {
        var samples = periods
            .SelectMany(period => period.Hours())
            .Distinct()
            .Order()
            .Select(hour => new Sample(hour.Index * Sample.MinutesPerHour, Sample.MinutesPerHour, 1));

        return new Track(new Channel(series, Quantity.BadData), upload, samples.ToArray());
    }

    /// <param name="tracks">Of one series. Those that are not marks are passed over.</param>
    public static HashSet<Hour> FindHours(IEnumerable<Track> tracks) =>
        [.. tracks.Where(track => track.Channel.Quantity == Quantity.BadData).SelectMany(track => track.Hours())];

    public static FineReadings Remove(FineReadings readings, HashSet<Hour> marked) =>
        new(Remove(readings.LastMw, marked), Array.ConvertAll(readings.QuarterMw, quarter => Remove(quarter, marked)));

    /// <summary>The series without its marked hours, from the first value that is left to the last.</summary>
    public static HourlySeries Remove(HourlySeries series, HashSet<Hour> marked)
    {
        if (marked.Count == 0)
        {
            return series;
        }

        var kept = series.Period.Hours().Where(hour => !marked.Contains(hour) && double.IsFinite(series[hour])).ToList();

        return kept.Count == 0
            ? HourlySeries.Empty
            : HourlySeries.Generate(new Period(kept[0], kept[^1] + 1), hour => marked.Contains(hour) ? double.NaN : series[hour]);
    }
}
