using Windcast.Core.Time;

namespace Windcast.Core.Selection;

/// <summary>How the region is forecast in production, which is what a selection confirms its sets with.</summary>
/// <param name="Farms">All of the region's farms, candidates or not, in farm order.</param>
/// <param name="Sums">How many series are learned besides the farms: the total and the sub-regions.</param>
/// <param name="MeasuredTo">The end of the measurements when the selection began. Later ones are not scored.</param>
internal sealed record ProductionSetup(
    string Model, int Horizon, IReadOnlyList<string> Farms, int Sums, int Providers, Hour MeasuredTo);

/// <summary>One training of the production model on a set of farms, and one replay of the period after it.</summary>
/// <param name="IsTest">Whether the test period is replayed, rather than the validation period.</param>
/// <param name="CoreSeconds">A rough estimate of the work.</param>
internal sealed record Trial(IReadOnlyList<string> Farms, bool IsTest, double CoreSeconds)
{
    /// <summary>If set, the period is replayed a second time without this farm's readings.</summary>
    public string? LostFarm { get; init; }
}

/// <summary>A trial's errors, in percent of capacity. NaN where nothing was scored.</summary>
internal sealed record TrialResult(Trial Trial, double Error, double ErrorWithLostMeter);
