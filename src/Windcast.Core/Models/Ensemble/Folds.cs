using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// Assigns the measured hours to folds in blocks of days, because neighbouring hours are too alike to be out of sample.
/// </summary>
/// <param name="measured">Oldest first.</param>
internal sealed class Folds(Hour[] measured, int count)
{
    private const int MaxBlockHours = 7 * Hour.PerDay;

    private readonly int block = Math.Clamp(measured.Length / (2 * count), 1, MaxBlockHours);

    /// <summary>An hour that was not measured goes with the next that was.</summary>
    public int FoldAt(Hour hour)
    {
        var place = Array.BinarySearch(measured, hour);
        return (place >= 0 ? place : ~place) / block % count;
    }
}
