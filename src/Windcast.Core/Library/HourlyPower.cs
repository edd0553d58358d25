namespace Windcast.Core;

/// <summary>Power, as the mean of each hour.</summary>
/// <param name="firstStamp">The end of the first hour.</param>
/// <param name="mw">One value an hour, with NaN for a gap.</param>
public sealed class HourlyPower(DateTimeOffset firstStamp, IReadOnlyList<double> mw)
{
    /// <summary>The end of the first hour.</summary>
    public DateTimeOffset FirstStamp => firstStamp;

    /// <summary>One value an hour, with NaN for a gap.</summary>
    public IReadOnlyList<double> Mw => mw;
}
