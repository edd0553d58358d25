namespace Windcast.Core.Regions;

/// <summary>What region.json says counts as a ramp or a storm, and how likely each must be to be reported.</summary>
internal sealed record RampSettings
{
    public const int MaxHours = 24;

    public static RampSettings Default { get; } = new();

    /// <summary>A ramp is a change by this percentage of capacity, or more, within <see cref="Hours"/>.</summary>
    public double Percent { get; init; } = 20;

    public int Hours { get; init; } = 6;

    public double Probability { get; init; } = 0.5;

    /// <summary>The wind at the hub, in m/s, at which turbines shut down.</summary>
    public double StormSpeed { get; init; } = 25;

    public double StormProbability { get; init; } = 0.3;
}
