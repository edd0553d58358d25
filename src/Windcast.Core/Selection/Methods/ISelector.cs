namespace Windcast.Core.Selection.Methods;

/// <summary>
/// One method, on one problem. A new one gets a name in <see cref="SelectionMethod"/> and a line in <see cref="Selectors"/>.
/// </summary>
internal interface ISelector
{
    /// <summary>How many of each size's best sets its state must keep.</summary>
    int Leaders => SizeSummary.Finalists;

    /// <summary>Those that are done included.</summary>
    long PlannedSubsets(MethodState state);

    /// <summary>The rest of the state's round, in order; nothing once the method is done.</summary>
    IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch);

    SizeSummary[] Score(SearchBatch batch, Workers workers);

    /// <summary>Begins the next round, if this one is complete.</summary>
    MethodState Advance(MethodState state) => state;
}
