using Windcast.Core.Time;

namespace Windcast.Core.Simulation;

/// <summary>What to simulate. The same settings give the same region.</summary>
internal sealed record SimulationSettings(int Farms = 23, int Days = 365, int Seed = 1)
{
    public Hour Start { get; init; } = Hour.Parse("2025-01-01");

    /// <summary>
    /// Farms that have no meter and no NWP, and show only in the <c>total</c> series. With none, there is no such series.
    /// </summary>
    public int UnmeteredFarms { get; init; } = Farms / 2;

    /// <summary>Whether turbines break down and meters fall silent.</summary>
    public bool Faults { get; init; } = true;
}
