using Windcast.Core.Regions;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Selections;

/// <summary>How the preparation of a large region is divided: its weather by months, and then its farms into groups.</summary>
/// <param name="Region">As it was defined at the start, which holds for every step.</param>
/// <param name="Parts">The months of each part of the weather, oldest first.</param>
internal sealed record PreparationLayout(RegionRecord Region, IReadOnlyList<string[]> Parts, int FarmsPerGroup)
{
    /// <summary>With less stored weather than this, one instance is done before others could help.</summary>
    private const long MinBytes = 2 << 20;

    /// <summary>The stored weather that a part or a group should have at most. A month or a farm is never divided.</summary>
    private const long BytesPerPiece = 32 << 20;

    private const int MinPieces = 4;
    private const int MaxFarmsPerGroup = 100;

    /// <summary>Null if the region is too small to be worth dividing.</summary>
    /// <param name="months">The bytes of stored weather in each month, oldest first.</param>
    public static PreparationLayout? Create(StoredRegion region, IReadOnlyList<(string Month, long Bytes)> months)
    {
        var bytes = months.Sum(month => month.Bytes);

        if (bytes < MinBytes)
        {
            return null;
        }

        int CountPerPiece(int items) => (int)Math.Ceiling(items / Math.Max(MinPieces, (double)bytes / BytesPerPiece));

        return new PreparationLayout(
            region.Record,
            [.. months.Select(month => month.Month).Chunk(CountPerPiece(months.Count))],
            Math.Clamp(CountPerPiece(region.Definition.Farms.Count), 1, MaxFarmsPerGroup));
    }

    /// <summary>In farm order.</summary>
    public Farm[][] ListGroups(RegionDefinition definition) => [.. definition.Farms.Chunk(FarmsPerGroup)];
}
