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

    /// <summary>The production model's NMAE on the validation period. NaN unless this set was confirmed.</summary>
    public double ConfirmedValidation => best.Confirmed?.Validation ?? double.NaN;

    /// <summary>The production model's NMAE on the test period. NaN unless this set was confirmed.</summary>
    public double ConfirmedTest => best.Confirmed?.Test ?? double.NaN;

    /// <summary>The farm whose loss would raise the error most.</summary>
    public string KeyFarm => best.LostMeter!.Farm;

    /// <summary><see cref="Test"/> for the rest of the set, without <see cref="KeyFarm"/>.</summary>
    public double TestWithoutKeyFarm => best.LostMeter!.Test;
}
