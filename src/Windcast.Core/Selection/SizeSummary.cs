namespace Windcast.Core.Selection;

/// <param name="Score">The kernel's error, as a share of capacity.</param>
internal sealed record ScoredSet(FarmSet Set, float Score) : IComparable<ScoredSet>
{
    public int CompareTo(ScoredSet? other) => Score == other!.Score ? Set.CompareTo(other.Set) : Score.CompareTo(other.Score);
}

/// <summary>The subsets of one size that have been scored.</summary>
/// <param name="Sum">
/// The sum of the scores, in units of <see cref="SumUnit"/>. It is an integer, so that the order of the additions cannot change
/// it.
/// </param>
/// <param name="Leaders">The best sets, best first.</param>
internal sealed record SizeSummary(int Size, long Subsets, Int128 Sum, float Worst, IReadOnlyList<ScoredSet> Leaders)
{
    public const float SumUnit = 1f / (1L << 32);

    /// <summary>How many of the best sets of each size are kept, to be scored again in double precision and resampled.</summary>
    public const int Finalists = 20;

    /// <summary>One summary for each size, smallest first. The order of <paramref name="parts"/> does not matter.</summary>
    public static SizeSummary[] Merge(IEnumerable<SizeSummary> parts, int leaders) =>
    [
        .. parts.GroupBy(part => part.Size).OrderBy(size => size.Key).Select(size => new SizeSummary(
            size.Key,
            size.Sum(part => part.Subsets),
            size.Aggregate(Int128.Zero, (sum, part) => sum + part.Sum),
            size.Max(part => part.Worst),
            [.. size.SelectMany(part => part.Leaders).Order().Take(leaders)])),
    ];

    public double MeanScore() => (double)Sum * SumUnit / Subsets;
}
