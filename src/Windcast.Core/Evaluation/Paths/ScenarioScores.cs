using Windcast.Core.Regions;

namespace Windcast.Core.Evaluation.Paths;

/// <summary>How good the total's scenarios were, and the warnings that rest on them.</summary>
/// <param name="Independent">The same values, shuffled in each hour.</param>
/// <param name="Storms">Null where no wind was both forecast and measured.</param>
internal sealed record ScenarioScores(
    PathScores Correlated, PathScores Independent, RampSettings Thresholds, WarningScores Ramps, WarningScores? Storms);

/// <summary>The two scores take power in percent of capacity, and lower is better.</summary>
/// <param name="VariogramScore">Of order 0.5, as a mean over pairs of hours that is weighted by the inverse of their lag.</param>
/// <param name="Days">The whole 24 hours after an origin, and each further 24, that were measured without a gap.</param>
/// <param name="EnergyCoverage">The percentage of those days whose energy lay in its 80% interval.</param>
/// <param name="ChangeCoverage">The same for the day's largest change over 3 hours, up or down.</param>
internal sealed record PathScores(
    double EnergyScore, double VariogramScore, int Days, double EnergyCoverage, double ChangeCoverage);

/// <summary>An event counts once for each forecast that reaches it.</summary>
/// <param name="HitRate">The percentage of the observed events that a warning overlapped.</param>
/// <param name="FalseAlarmRatio">The percentage of the warnings in whose window nothing was observed.</param>
/// <param name="BrierSkill">Of the probabilities for consecutive windows, against the test period's own frequency.</param>
internal sealed record WarningScores(int Observed, int Warnings, double HitRate, double FalseAlarmRatio, double BrierSkill);
