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

    /// <summary>Whether turbines break down and meters fall silent now and then, without notices.</summary>
    public bool Breakdowns { get; init; } = true;

    /// <summary>
    /// Adds announced outages, unannounced stops, curtailment and an icing spell, with their notices. The farms, the weather
    /// and all other hours stay as they are without it.
    /// </summary>
    public bool Faults { get; init; }

    /// <summary>Adds a weather provider with errors of its own. All else stays as it is without it.</summary>
    public bool SecondProvider { get; init; }
}
