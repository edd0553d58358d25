namespace Windcast.Core.Availability;

/// <summary>What training found out about a region's farms: how they run, how often they stop, and how they recover.</summary>
/// <param name="StopRate">The chance that a running farm stops unannounced in an hour.</param>
/// <param name="Derates">Of spells of being partly available.</param>
/// <param name="Contradictions">Of spells of giving more than a notice allows.</param>
internal sealed record FleetProfile(
    FarmProfile[] Farms, double StopRate, RecoveryCurve Stops, RecoveryCurve Derates, RecoveryCurve Contradictions)
{
    /// <summary>Null unless the total is metered and has a history.</summary>
    public FarmProfile? Total { get; init; }

    /// <summary>For a region with no history.</summary>
    public static FleetProfile Assumed { get; } = new(
        [],
        StopRate: 0.002,
        RecoveryCurve.Assumed(typicalHours: 12),
        RecoveryCurve.Assumed(typicalHours: 16),
        RecoveryCurve.Assumed(typicalHours: 12));

    public RecoveryCurve RecoveryFrom(FarmState state) => state switch
    {
        FarmState.Stopped => Stops,
        FarmState.AboveNotice => Contradictions,
        _ => Derates,
    };
}
