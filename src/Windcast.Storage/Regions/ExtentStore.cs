using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>How far the runs of a named weather provider reach, or the issues of a rival.</summary>
/// <param name="Name">For a rival, it starts with <see cref="Rival.ModelPrefix"/>.</param>
internal sealed record InputExtent(string Name, Period Period)
{
    /// <summary>One for each name, in lower case and in order.</summary>
    public static IReadOnlyList<InputExtent> Merge(IEnumerable<InputExtent> inputs) =>
    [
        .. inputs.Where(input => !input.Period.IsEmpty)
            .GroupBy(input => input.Name.ToLowerInvariant(), input => input.Period)
            .OrderBy(input => input.Key, StringComparer.Ordinal)
            .Select(input => new InputExtent(input.Key, Period.Spanning(input))),
    ];
}

/// <summary>How far a region's measurements, run times and forecast origins reach. Each is empty where there are none.</summary>
internal sealed record Extent(Period Measured, Period Runs, Period Origins)
{
    public static Extent None { get; } = new(default, default, default);

    public IReadOnlyList<InputExtent> Inputs { get; init; } = [];

    public bool Equals(Extent? other) => other is not null
        && (Measured, Runs, Origins) == (other.Measured, other.Runs, other.Origins)
        && Inputs.SequenceEqual(other.Inputs);

    public override int GetHashCode() => HashCode.Combine(Measured, Runs, Origins);
}

/// <summary>Keeps each region's extent, so that it can be known without reading the history.</summary>
internal sealed class ExtentStore(StorageAccount account)
{
    private const string Partition = "extent";

    private readonly RecordTable<Extent> table = new(account, StorageNames.RegionTable);

    public async Task<Extent> GetAsync(RegionId region, CancellationToken cancellation) =>
        await table.FindAsync(Partition, region, cancellation) ?? Extent.None;

    /// <summary>Writes only if <paramref name="added"/> reaches further, so drops of the same hour do not contend.</summary>
    public async Task<Extent> WidenAsync(RegionId region, Extent added, CancellationToken cancellation)
    {
        Extent Widen(Extent? extent) => extent is null ? added : new Extent(
            Period.Spanning([extent.Measured, added.Measured]),
            Period.Spanning([extent.Runs, added.Runs]),
            Period.Spanning([extent.Origins, added.Origins]))
        {
            Inputs = InputExtent.Merge([.. extent.Inputs, .. added.Inputs]),
        };

        return (await table.UpdateAsync(Partition, region, Widen, cancellation))!;
    }

    /// <summary>Sets how far the data reaches, even if that is less than before. The origins stay.</summary>
    public Task ReplaceDataAsync(RegionId region, Extent data, CancellationToken cancellation) =>
        table.UpdateAsync(Partition, region, extent => data with { Origins = (extent ?? Extent.None).Origins }, cancellation);

    public Task DeleteAsync(RegionId region, CancellationToken cancellation) =>
        table.DeleteAsync(Partition, region, cancellation);
}
