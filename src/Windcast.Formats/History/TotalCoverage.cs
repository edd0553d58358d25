using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.History;

/// <summary>
/// How many hours have a reading of <c>total</c>, and how many a reading of any farm. That decides whether a region's total is
/// metered or is the sum of its farms, which a few stray rows must not change. Coverages of different months can be added.
/// </summary>
internal readonly record struct TotalCoverage(int TotalHours, int FarmHours)
{
    /// <summary>Two weeks are enough to train on.</summary>
    private const int SufficientHours = 14 * Hour.PerDay;

    /// <summary>Whether the total is metered, however much more history the farms have.</summary>
    public bool IsSufficient => TotalHours >= SufficientHours;

    public bool IsMetered => IsSufficient || (TotalHours > 0 && 2 * TotalHours >= FarmHours);

    /// <summary>Null unless there are rows under <c>total</c> that are not used.</summary>
    public string? Warning => TotalHours == 0 || IsMetered
        ? null
        : $"'total' has readings for only {TotalHours:N0} hours, and the farms for {FarmHours:N0}, so they are not used and the "
            + "total stays the farms' sum. It counts as metered once it has 14 days, or half as many hours as the farms.";

    /// <summary>Hours of the total that are marked as bad data do not count.</summary>
    public static TotalCoverage Count(IEnumerable<Track> tracks)
    {
        var isTotal = tracks.ToLookup(track => track.Channel.Series == SeriesId.Total.Name);
        var totalHours = FindPowerHours(isTotal[true]);

        totalHours.ExceptWith(BadDataMarks.FindHours(isTotal[true]));
        return new TotalCoverage(totalHours.Count, FindPowerHours(isTotal[false]).Count);
    }

    /// <summary>Quicker than <see cref="Count"/>, where the farms' hours cannot change whether the total is metered.</summary>
    public static TotalCoverage CountAsNeeded(IReadOnlyList<Track> tracks)
    {
        var total = Count(tracks.Where(track => track.Channel.Series == SeriesId.Total.Name));
        return total.TotalHours == 0 || total.IsSufficient ? total : Count(tracks);
    }

    public TotalCoverage Plus(TotalCoverage other) => new(TotalHours + other.TotalHours, FarmHours + other.FarmHours);

    private static HashSet<Hour> FindPowerHours(IEnumerable<Track> tracks) =>
        [.. tracks.Where(track => track.Channel.Quantity <= Quantity.PowerMw).SelectMany(track => track.Hours())];
}
