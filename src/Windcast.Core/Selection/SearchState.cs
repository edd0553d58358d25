namespace Windcast.Core.Selection;

/// <summary>All that a search remembers between steps. Its size does not grow with the number of subsets or batches.</summary>
/// <param name="SubsetsPlanned">Exact but for the wrapper, whose estimate falls to the true number as it goes.</param>
internal sealed record SearchState(IReadOnlyList<MethodState> Methods, long SubsetsDone, long SubsetsPlanned);

/// <summary>
/// One method's progress. It works in rounds, each a numbered list of units that need no feedback from each other.
/// </summary>
/// <param name="Round">0 at first; after that, the size of the sets that the wrapper is building.</param>
/// <param name="UnitsDone">Of this round.</param>
/// <param name="Sizes">Smallest first.</param>
internal sealed record MethodState(SelectionMethod Method, int Round, long UnitsDone, IReadOnlyList<SizeSummary> Sizes);

/// <summary>The units <c>From ≤ unit &lt; To</c> of one method's round.</summary>
/// <param name="Subsets">An upper bound where the batch has later rounds, and otherwise exact.</param>
internal sealed record SearchBatch(SelectionMethod Method, int Round, long From, long To, long Subsets)
{
    /// <summary>The sets that the wrapper extends.</summary>
    public IReadOnlyList<FarmSet> Beam { get; init; } = [];

    /// <summary>
    /// Further rounds that a batch of a whole round goes on to, because they are too small to be worth a step.
    /// </summary>
    public int LaterRounds { get; init; }
}

/// <summary>What a <see cref="SearchBatch"/> found.</summary>
internal sealed record BatchResult(SelectionMethod Method, int Round, long From, long To, IReadOnlyList<SizeSummary> Sizes)
{
    public long Subsets => Sizes.Sum(size => size.Subsets);
}
