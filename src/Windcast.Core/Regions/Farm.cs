using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>A capacity that holds for the stamps from <paramref name="From"/> on; with no date, from the beginning.</summary>
internal readonly record struct CapacityStep(Hour? From, double Mw);

/// <summary>A wind farm, as farms.csv describes it.</summary>
internal sealed record Farm
{
    private readonly CapacityStep[] steps;

    public Farm(string id, double capacityMw)
        : this(id, [new CapacityStep(null, capacityMw)])
    {
    }

    /// <exception cref="DataException">The id is blank or reserved, or the farm never has any capacity.</exception>
    public Farm(string id, IEnumerable<CapacityStep> capacities)
    {
        Id = id;
        steps = [.. capacities.OrderBy(step => step.From)];

        if (string.IsNullOrWhiteSpace(id) || IdComparer.Equals(id, SeriesId.Total.Name))
        {
            throw new DataException($"'{id}' cannot be a farm's id: it is blank, or the name of the whole region.");
        }

        if (steps.Any(step => !double.IsFinite(step.Mw) || step.Mw < 0) || !steps.Any(step => step.Mw > 0))
        {
            throw new DataException($"Farm '{id}' needs a capacity above 0 MW, and none below.");
        }
    }

    /// <summary>Ids match in any case. The spelling in farms.csv is the one that is shown.</summary>
    public static StringComparer IdComparer => StringComparer.OrdinalIgnoreCase;

    public string Id { get; }

    public string? Name { get; init; }

    public Position? Position { get; init; }

    public string? Subregion { get; init; }

    /// <summary>Whether its power arrives live.</summary>
    public bool Online { get; init; } = true;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<CapacityStep> Capacities => steps;

    public double PeakCapacityMw => steps.Max(step => step.Mw);

    public SeriesId Series => SeriesId.OfFarm(Id);

    /// <summary>In MW; 0 before the farm joins and after it leaves.</summary>
    public double CapacityAt(Hour hour)
    {
        for (var index = steps.Length - 1; index >= 0; index--)
        {
            if (steps[index].From is not { } from || from <= hour)
            {
                return steps[index].Mw;
            }
        }

        return 0;
    }
}
