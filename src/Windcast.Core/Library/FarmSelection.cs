using Windcast.Core.Selection;

namespace Windcast.Core;

/// <summary>What a selection of reference farms found.</summary>
public sealed class FarmSelection
{
    internal FarmSelection(SelectionResult result)
    {
        Chosen = result.Chosen;
        Reason = result.Reason;
        Summary = result.Summary!.ToText();
        Best = [.. result.Best.Select(best => new RankedFarms(best))];
    }

    /// <summary>The farms to pass as <c>references</c>.</summary>
    public IReadOnlyList<string> Chosen { get; }

    /// <summary>A sentence that says why that many farms were chosen.</summary>
    public string Reason { get; }

    /// <summary>A few sentences that say what the chosen meters give beside all of them, and whether the test agrees.</summary>
    public string Summary { get; }

    /// <summary>The best set of each size, smallest first.</summary>
    public IReadOnlyList<RankedFarms> Best { get; }
}
