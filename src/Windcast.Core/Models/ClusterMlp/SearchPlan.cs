namespace Windcast.Core.Models.ClusterMlp;

internal enum Search
{
    Quick,
    Full,
}

/// <summary>How much is tried in choosing the networks' size and the number of clusters.</summary>
/// <param name="Sizes">The numbers of hidden units to try, ascending.</param>
/// <param name="Trials">Trainings of each size, from different random weights.</param>
/// <param name="Horizons">
/// The hours ahead at which sizes are compared. Any other horizon takes the size of the nearest earlier one.
/// </param>
/// <param name="MaxPoints">How many of the examples k-means sees.</param>
internal sealed record SearchPlan(int[] Sizes, int Trials, int[] Horizons, int MaxSteps, int MaxPoints)
{
    public const int MaxUnits = 16;
    public const int MaxClusters = 8;
    public const int Restarts = 200;

    /// <summary><see cref="Search.Full"/> is the paper's.</summary>
    public static SearchPlan Create(Search search, int horizon) => search == Search.Full
        ? new([.. Enumerable.Range(1, MaxUnits)], 25, [.. Enumerable.Range(1, horizon)], MaxSteps: 100, int.MaxValue)
        : new([1, 2, 4, 8], 4, [.. ((int[])[1, 4, 16]).Where(ahead => ahead <= horizon)], MaxSteps: 20, MaxPoints: 600);
}
