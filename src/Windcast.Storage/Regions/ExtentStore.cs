using Windcast.Core.Time;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>How far a region's measurements, run times and forecast origins reach. Each is empty where there are none.</summary>
internal sealed record Extent(Period Measured, Period Runs, Period Origins)
{
    public static Extent None { get; } = new(default, default, default);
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
            Period.Spanning([extent.Origins, added.Origins]));

        return (await table.UpdateAsync(Partition, region, Widen, cancellation))!;
    }

    /// <summary>Sets how far the data reaches, even if that is less than before. The origins stay.</summary>
    public Task ReplaceDataAsync(RegionId region, Extent data, CancellationToken cancellation) =>
        table.UpdateAsync(Partition, region, extent => data with { Origins = (extent ?? Extent.None).Origins }, cancellation);

    public Task DeleteAsync(RegionId region, CancellationToken cancellation) =>
        table.DeleteAsync(Partition, region, cancellation);
}
