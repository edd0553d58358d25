namespace Windcast.Core.Weather;

/// <summary>The forecast wind at one farm, height and hour.</summary>
/// <param name="Speed">In m/s; NaN where the run has none.</param>
/// <param name="Direction">Degrees that the wind comes from; NaN where the source gives none.</param>
/// <param name="Lead">Hours after its run's time.</param>
internal readonly record struct Wind(float Speed, float Direction, int Lead)
{
    /// <summary>In m/s, above any gust on record.</summary>
    public const double MaxSpeed = 120;

    public static Wind Missing { get; } = new(float.NaN, float.NaN, 0);

    public bool IsKnown => !float.IsNaN(Speed);

    /// <summary>From the eastward and northward components, in m/s.</summary>
    public static Wind FromComponents(double u, double v, int lead) =>
        new((float)Math.Sqrt((u * u) + (v * v)), (float)((double.RadiansToDegrees(Math.Atan2(-u, -v)) + 360) % 360), lead);
}
