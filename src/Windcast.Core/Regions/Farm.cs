using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>A capacity that holds from the moment <paramref name="From"/> on; with no date, from the beginning.</summary>
internal readonly record struct CapacityStep(Hour? From, double Mw);

/// <summary>A wind farm, as farms.csv describes it.</summary>
internal sealed record Farm
{
    public Farm(string id, double capacityMw)
        : this(id, [new CapacityStep(null, capacityMw)])
    {
    }

    /// <exception cref="DataException">The id is blank or reserved, or the farm never has any capacity.</exception>
    public Farm(string id, IEnumerable<CapacityStep> capacities)
    {
        Id = id;
        Steps = [.. capacities.OrderBy(step => step.From)];

        if (string.IsNullOrWhiteSpace(id) || IdComparer.Equals(id, SeriesId.Total.Name))
        {
            throw new DataException($"'{id}' cannot be a farm's id: it is blank, or the name of the whole region.");
        }

        if (Steps.Any(step => !double.IsFinite(step.Mw) || step.Mw < 0) || !Steps.Any(step => step.Mw > 0))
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
    public IReadOnlyList<CapacityStep> Capacities => Steps;

    public double PeakCapacityMw => Steps.Max(step => step.Mw);

    public SeriesId Series => SeriesId.OfFarm(Id);

    private CapacityStep[] Steps { get; init; }

    /// <summary>
    /// In MW, during the hour that ends at <paramref name="hour"/>; 0 before the farm joins and after it leaves.
    /// </summary>
    public double CapacityAt(Hour hour)
    {
        for (var index = Steps.Length - 1; index >= 0; index--)
        {
            if (Steps[index].From is not { } from || from < hour)
            {
                return Steps[index].Mw;
            }
        }

        return 0;
    }

    /// <summary>The same farm without the changes of capacity that take effect after the hour that ends at the stamp.</summary>
    public Farm WithoutChangesAfter(Hour hour) => this with
    {
        Steps = [new CapacityStep(null, 0), .. Steps.Where(step => step.From is not { } from || from < hour)],
    };
}
