using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>Deals the measured hours out in blocks of days, since neighbouring hours would give each other away.</summary>
/// <param name="measured">Oldest first.</param>
internal sealed class Folds(Hour[] measured, int count)
{
    private const int LongestBlock = 7 * Hour.PerDay;

    private readonly int block = Math.Clamp(measured.Length / (2 * count), 1, LongestBlock);

    /// <summary>An hour that was not measured goes with the next that was.</summary>
    public int FoldAt(Hour hour)
    {
        var place = Array.BinarySearch(measured, hour);
        return (place >= 0 ? place : ~place) / block % count;
    }
}
