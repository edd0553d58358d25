namespace Windcast.Core.Regions;

internal enum SeriesKind
{
    Total,
    Subregion,
    Farm,
}

/// <summary>Something whose power is measured and forecast: the region, a sub-region or a farm.</summary>
internal readonly record struct SeriesId(SeriesKind Kind, string Name)
{
    public static SeriesId Total { get; } = new(SeriesKind.Total, "total");

    public static SeriesId OfSubregion(string name) => new(SeriesKind.Subregion, name);

    public static SeriesId OfFarm(string id) => new(SeriesKind.Farm, id);

    public override string ToString() => Name;
}
