using Windcast.Core.Time;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>What the networks adapt to between trainings.</summary>
internal enum Adaptation
{
    /// <summary>Measurements where they have arrived, and the pseudo-error for the hours whose total has not.</summary>
    PseudoError,

    /// <summary>Measurements alone.</summary>
    TrueError,

    Off,
}

/// <summary>
/// Online adaptation keeps no state: each forecast starts from the trained weights and replays the recent past.
/// So a forecast can be made again, on any machine, and comes out the same.
/// </summary>
internal static class Replay
{
    /// <summary>The forgetting factor for each replayed hour. It halves an hour's weight in about two weeks.</summary>
    public const double Forgetting = 0.977;

    /// <summary>
    /// The prior variance of the trained consequents. They weigh as much as 1 / 0.015, or about 67, replayed hours.
    /// </summary>
    public const double FirstVariance = 0.015;

    private const int Count = 48;

    /// <summary>
    /// Only every eleventh hour is replayed, because neighbouring hours have much the same error. Eleven and 24 have no common
    /// factor, so all times of day occur.
    /// </summary>
    private const int Spacing = 11;

    /// <summary>
    /// The last three weeks, oldest first. They lie on a fixed grid, so that successive origins learn from the same hours.
    /// </summary>
    public static Hour[] Hours(Hour origin)
    {
        var newest = origin - (((origin.Index % Spacing) + Spacing) % Spacing);
        return [.. Enumerable.Range(1 - Count, Count).Select(step => newest + (step * Spacing))];
    }
}
