namespace Windcast.Core.Selection;

/// <summary>All that a search remembers between steps. Its size does not grow with the number of subsets or batches.</summary>
/// <param name="SubsetsPlanned">
/// Exact for every method except the wrapper, whose estimate falls to the true number as it runs.
/// </param>
internal sealed record SearchState(IReadOnlyList<MethodState> Methods, long SubsetsDone, long SubsetsPlanned);

/// <summary>
/// One method's progress. A method works in rounds. A round is a numbered list of units, which can be scored independently. A
/// unit is one subset, or one block of subsets.
/// </summary>
/// <param name="Round">0 at first; after that, the size of the sets that the wrapper is building.</param>
/// <param name="UnitsDone">How many units of this round have been scored.</param>
/// <param name="Sizes">What has been found for each size of set, smallest first.</param>
internal sealed record MethodState(SelectionMethod Method, int Round, long UnitsDone, IReadOnlyList<SizeSummary> Sizes);

/// <summary>The units <c>From ≤ unit &lt; To</c> of one method's round.</summary>
/// <param name="Subsets">An upper bound where the batch has later rounds, and otherwise exact.</param>
internal sealed record SearchBatch(SelectionMethod Method, int Round, long From, long To, long Subsets)
{
    /// <summary>The sets that the wrapper extends.</summary>
    public IReadOnlyList<FarmSet> Beam { get; init; } = [];

    /// <summary>
    /// How many further rounds this batch also runs, because they are too small to be worth a step of their own. It is 0 unless
    /// the batch covers a whole round.
    /// </summary>
    public int LaterRounds { get; init; }
}

/// <summary>What a <see cref="SearchBatch"/> found.</summary>
internal sealed record BatchResult(SelectionMethod Method, int Round, long From, long To, IReadOnlyList<SizeSummary> Sizes)
{
    public long Subsets => Sizes.Sum(size => size.Subsets);
}
