using Windcast.Core.Selection;

namespace Windcast.Core;

/// <summary>What <see cref="WindRegion.SelectFarms"/> found.</summary>
public sealed class FarmSelection
{
    internal FarmSelection(SelectionResult result)
    {
        Chosen = result.Chosen;
        Reason = result.Reason;
        Best = [.. result.Best.Select(best => new RankedFarms(best))];
    }

    /// <summary>The farms to pass as <c>references</c>.</summary>
    public IReadOnlyList<string> Chosen { get; }

    /// <summary>A sentence that says why that many farms were chosen.</summary>
    public string Reason { get; }

    /// <summary>The best set of each size, smallest first.</summary>
    public IReadOnlyList<RankedFarms> Best { get; }
}
