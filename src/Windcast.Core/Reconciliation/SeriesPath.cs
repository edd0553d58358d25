namespace Windcast.Core.Reconciliation;

/// <summary>With this probability, production is potential times this value.</summary>
internal readonly record struct Factor(double Probability, double Value);

/// <summary>The expected values of one series in one hour.</summary>
/// <param name="MaxMw">The most that it can produce, however the wind and its stops turn out.</param>
/// <param name="Factors">Their probabilities add up to 1.</param>
internal readonly record struct HourPath(
    double CapacityMw, double PotentialMw, double PowerMw, double AvailableMw, double MaxMw, Factor[] Factors)
{
    /// <summary>An hour with every farm in working order and no limit.</summary>
    public static HourPath Unrestricted(double share, double capacityMw) =>
        new(capacityMw, share * capacityMw, share * capacityMw, capacityMw, capacityMw, [new Factor(1, 1)]);
}

/// <param name="Hours">Index 0 is one hour ahead.</param>
internal sealed record SeriesPath(HourPath[] Hours);
