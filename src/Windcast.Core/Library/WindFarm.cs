namespace Windcast.Core;

/// <summary>A wind farm with its history, from which a <see cref="WindRegion"/> is made.</summary>
/// <param name="id">Any text but <c>total</c>. Ids match in any case.</param>
/// <param name="capacityMw">Above 0.</param>
public sealed class WindFarm(string id, double capacityMw)
{
    /// <summary>The name by which results refer to it.</summary>
    public string Id => id;

    /// <summary>Its installed capacity.</summary>
    public double CapacityMw => capacityMw;

    /// <summary>What it produced; null if it has no meter.</summary>
    public HourlyPower? Power { get; init; }

    /// <summary>The wind that was forecast for it, in any order. A run with several heights is given once for each.</summary>
    public IReadOnlyList<WeatherRun> Runs { get; init; } = [];

    /// <summary>Degrees north and east.</summary>
    public (double Latitude, double Longitude)? Position { get; init; }

    /// <summary>Farms that share a sub-region are also forecast together.</summary>
    public string? Subregion { get; init; }

    /// <summary>Whether its power arrives live. Otherwise it is as late as the total.</summary>
    public bool Online { get; init; } = true;
}
