namespace Windcast.Core.Selection.Methods;

/// <summary>
/// A selection method, applied to one problem. To add one, name it in <see cref="SelectionMethod"/> and create it in
/// <see cref="Selectors"/>.
/// </summary>
internal interface ISelector
{
    /// <summary>How many of each size's best sets its state must keep.</summary>
    int Leaders => SizeSummary.Finalists;

    /// <summary>How many subsets the method will score in all, including those already scored.</summary>
    long PlannedSubsets(MethodState state);

    /// <summary>The remaining batches of the state's round, in order. Empty once the method is done.</summary>
    IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch);

    SizeSummary[] Score(SearchBatch batch, ScoringThreads workers);

    /// <summary>Begins the next round, if this one is complete.</summary>
    MethodState Advance(MethodState state) => state;
}
