using System.Collections.Concurrent;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

/// <summary>
/// Remembers the values of hours that are settled: too old for any later reading to change. Every forecast reads two weeks of
/// them, and each is a sum over farms.
/// </summary>
internal sealed class SettledHistory(IPowerHistory history, Period hours) : IPowerHistory
{
    /// <summary>Neither a quality flag nor a recognised stop reaches further back than this.</summary>
    private const int SettledAfterHours = Meter.LookBackHours + 1;

    private const double NotComputed = double.NegativeInfinity;

    private readonly ConcurrentDictionary<SeriesId, double[]> bySeries = [];

    public double Share(SeriesId series, Hour hour, Hour flagsKnownUntil) =>
        ShareAt(Remembered(series), series, hour, flagsKnownUntil);

    public void Fill(Span<double> shares, SeriesId series, Hour first, Hour flagsKnownUntil)
    {
        var remembered = Remembered(series);

        for (var index = 0; index < shares.Length; index++)
        {
            shares[index] = ShareAt(remembered, series, first + index, flagsKnownUntil);
        }
    }

    private double[] Remembered(SeriesId series) =>
        bySeries.GetOrAdd(series, static (_, length) => [.. Enumerable.Repeat(NotComputed, length)], hours.Length);

    private double ShareAt(double[] remembered, SeriesId series, Hour hour, Hour flagsKnownUntil)
    {
        if (flagsKnownUntil < hour + SettledAfterHours || !hours.Contains(hour))
        {
            return history.Share(series, hour, flagsKnownUntil);
        }

        // Threads that race write the same value.
        ref var share = ref remembered[hour - hours.From];

        if (share == NotComputed)
        {
            share = history.Share(series, hour, hour + SettledAfterHours);
        }

        return share;
    }
}
