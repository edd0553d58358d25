using Windcast.Core.Time;

namespace Windcast.Core.Ramps;

internal enum RampDirection
{
    Up,
    Down,
}

/// <summary>A likely ramp, somewhere between the hours that end at <paramref name="From"/> and <paramref name="To"/>.</summary>
/// <param name="Probability">The share of the scenarios that have such a ramp in this window.</param>
/// <param name="SizeMw">The median of those scenarios' largest change. It is positive in either direction.</param>
/// <param name="LowMw">The 10% quantile of that change.</param>
/// <param name="HighMw">Its 90% quantile.</param>
internal sealed record Ramp(
    RampDirection Direction, Hour From, Hour To, double Probability, double SizeMw, double LowMw, double HighMw);
