using Windcast.Core.Evaluation;
using Windcast.Core.Time;

namespace Windcast.Formats.Outcomes;

/// <summary>What a rival had forecast by the origins of our own forecasts.</summary>
internal sealed record RivalOutcome(string Name, IReadOnlyList<double> PowerMw);

/// <summary>The errors on one delivery day.</summary>
internal sealed record OutcomeDay(DateOnly Date, DateTimeOffset Start, DateTimeOffset End, OutcomeScores Scores);

/// <summary>Past forecasts of one series over its measurements. Each list has a value for each stamp of the period.</summary>
/// <param name="Horizon">In hours; null for the day-ahead forecasts.</param>
/// <param name="LowMw">The quantile 0.1.</param>
/// <param name="HighMw">The quantile 0.9.</param>
/// <param name="Scores">Null if no hour was both forecast and measured.</param>
/// <param name="Days">Those with such an hour, oldest first.</param>
internal sealed record OutcomeDocument(
    string Series,
    int? Horizon,
    string TimeZone,
    Period Period,
    double CapacityMw,
    IReadOnlyList<double> MeasuredMw,
    IReadOnlyList<double> PowerMw,
    IReadOnlyList<double> LowMw,
    IReadOnlyList<double> HighMw,
    IReadOnlyList<RivalOutcome> Rivals,
    OutcomeScores? Scores,
    IReadOnlyList<OutcomeDay> Days)
{
    /// <summary>How many of the forecasts were replayed from history, as in the demo, and not issued at the time.</summary>
    public int Replayed { get; init; }
}
