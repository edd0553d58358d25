namespace Windcast.Core.Availability;

/// <summary>One explanation of a farm's readings up to an hour.</summary>
/// <param name="Level">The share of the farm that is in service.</param>
/// <param name="Potential">The share of capacity that the whole farm would have given; NaN where the reading cannot tell.</param>
/// <param name="Age">The hours for which the state has lasted. It is not counted for a running farm.</param>
internal readonly record struct Hypothesis(FarmState State, double Probability, double Level, double Potential, double Age);
