using Windcast.Core.Selection;

namespace Windcast.Core;

/// <summary>The best set of one size, with its NMAE in percent of capacity.</summary>
public sealed class RankedFarms
{
    private readonly BestSet best;

    internal RankedFarms(BestSet best) => this.best = best;

    /// <summary>The farms' ids.</summary>
    public IReadOnlyList<string> Farms => best.Farms;

    /// <summary>The NMAE on the period that it was chosen on.</summary>
    public double Validation => best.Validation;

    /// <summary>The NMAE on the later period, which the choice never saw.</summary>
    public double Test => best.Test;
}
