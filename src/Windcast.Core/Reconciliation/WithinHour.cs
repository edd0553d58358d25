namespace Windcast.Core.Reconciliation;

/// <summary>What is needed, beside a series' hourly values, to forecast it in shorter steps.</summary>
/// <param name="StartMw">The power at the origin itself; NaN if nothing has been measured.</param>
/// <param name="Spread">
/// The standard deviation of a quarter hour around its hour's mean, as a share of capacity, at half power.
/// </param>
/// <param name="Ceiling">The highest share of its capacity that the series can give.</param>
internal sealed record WithinHour(double StartMw, double Spread, double Ceiling)
{
    /// <summary>Whether <see cref="StartMw"/> rests on readings shorter than an hour.</summary>
    public bool StartsAtReading { get; init; }

    /// <summary>
    /// Production over potential in each quarter hour. Index 0 is the one that ended at the origin. Null where no notice holds.
    /// </summary>
    public float[]? QuarterFactors { get; init; }

    /// <summary>The most that the notices allow in each quarter hour, laid out the same way.</summary>
    public float[]? QuarterMaxMw { get; init; }
}
