namespace Windcast.Core;

/// <summary>An announced outage or limit: how much power is available for a time.</summary>
/// <param name="farm">A farm's id. A limit may also name a sub-region or <c>total</c>.</param>
/// <param name="from">When it starts. It need not be a whole hour.</param>
/// <param name="to">When it ends; null if it holds until further notice.</param>
/// <param name="availableMw">What is left of the farm, or of its <see cref="Unit"/>.</param>
public sealed class AvailabilityNotice(string farm, DateTimeOffset from, DateTimeOffset? to, double availableMw)
{
    /// <summary>A farm's id, a sub-region or <c>total</c>.</summary>
    public string Farm => farm;

    /// <summary>When it starts.</summary>
    public DateTimeOffset From => from;

    /// <summary>When it ends; null if it holds until further notice.</summary>
    public DateTimeOffset? To => to;

    /// <summary>What is left of the farm, or of its <see cref="Unit"/>.</summary>
    public double AvailableMw => availableMw;

    /// <summary>True caps the power. Otherwise it is an outage, which scales the farm's power at every wind speed.</summary>
    public bool IsLimit { get; init; }

    /// <summary>
    /// When it became known. Without it, it counts as known from <see cref="From"/>, so a forecast made earlier ignores it.
    /// </summary>
    public DateTimeOffset? Published { get; init; }

    /// <summary>Rows with the same farm and id are one notice. Those published later replace all its earlier ones.</summary>
    public string? Id { get; init; }

    /// <summary>Whether this revision cancels the notice with its <see cref="Id"/>.</summary>
    public bool IsCancelled { get; init; }

    /// <summary>The part of the farm that it is about, and that part's capacity. The losses of different units add up.</summary>
    public (string Name, double CapacityMw)? Unit { get; init; }
}
