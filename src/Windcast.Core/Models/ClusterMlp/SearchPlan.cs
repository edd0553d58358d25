namespace Windcast.Core.Models.ClusterMlp;

internal enum Search
{
    Quick,
    Full,
}

/// <summary>How much is tried in choosing the networks' size and the number of clusters.</summary>
/// <param name="Sizes">Hidden units, rising.</param>
/// <param name="Trials">Trainings of each size, from different random weights.</param>
/// <param name="Horizons">The hours ahead that are tried. Each other takes the size of the last one before it.</param>
/// <param name="MostPoints">How many of the examples k-means sees.</param>
internal sealed record SearchPlan(int[] Sizes, int Trials, int[] Horizons, int MostSteps, int MostPoints)
{
    public const int MostUnits = 16;
    public const int MostClusters = 8;
    public const int Restarts = 200;

    /// <summary><see cref="Search.Full"/> is the paper's.</summary>
    public static SearchPlan Of(Search search, int horizon) => search == Search.Full
        ? new([.. Enumerable.Range(1, MostUnits)], 25, [.. Enumerable.Range(1, horizon)], MostSteps: 100, int.MaxValue)
        : new([1, 2, 4, 8], 4, [.. ((int[])[1, 4, 16]).Where(ahead => ahead <= horizon)], MostSteps: 20, MostPoints: 600);
}
