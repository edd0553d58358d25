using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Training;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Regions;

/// <param name="CapacityMw">The capacity at present.</param>
/// <param name="RestorableUntil">Null unless the region is deleted.</param>
internal sealed record RegionSummary(
    RegionId Id,
    string Name,
    double CapacityMw,
    int FarmCount,
    string Model,
    string? ModelVersion,
    DateTimeOffset? RestorableUntil)
{
    public static RegionSummary FromStored(StoredRegion region, Hour now) => new(
        region.Id,
        region.Definition.Name,
        region.Definition.CapacityAt(SeriesId.Total, now),
        region.Definition.Farms.Count,
        region.Model,
        region.Record.Champion(),
        region.RestorableUntil);
}

/// <param name="CapacityMw">The capacity at present.</param>
internal sealed record FarmDocument(
    string Id,
    string? Name,
    double CapacityMw,
    double? Latitude,
    double? Longitude,
    string? Subregion,
    bool Online,
    bool Reference);

/// <param name="Model">The model that is chosen.</param>
/// <param name="References">The farms that are chosen.</param>
/// <param name="Weather">Whose weather runs are chosen.</param>
/// <param name="CurrentModel">
/// The version that forecasts now, which follows a choice once it is trained; null before the first.
/// </param>
/// <param name="TrainingNote">What is still needed for a model that is up to date. Null if there is one.</param>
internal sealed record RegionDocument(
    RegionId Id,
    string Name,
    double CapacityMw,
    RegionSettings Settings,
    IReadOnlyList<FarmDocument> Farms,
    IReadOnlyList<string> Subregions,
    string Model,
    IReadOnlyList<string> References,
    WeatherScope Weather,
    VersionDocument? CurrentModel,
    IReadOnlyList<string> Warnings,
    string? TrainingNote)
{
    public static RegionDocument FromStored(
        StoredRegion region, VersionDocument? champion, IReadOnlyList<string> warnings, string? trainingNote, Hour now)
    {
        var definition = region.Definition;
        var references = region.References;

        FarmDocument Describe(Farm farm) => new(
            farm.Id,
            farm.Name,
            farm.CapacityAt(now),
            farm.Position?.Latitude,
            farm.Position?.Longitude,
            farm.Subregion,
            farm.Online,
            references.Contains(farm.Id));

        return new RegionDocument(
            region.Id,
            definition.Name,
            definition.CapacityAt(SeriesId.Total, now),
            definition.Settings,
            [.. definition.Farms.Select(Describe)],
            [.. definition.Subregions.Select(subregion => subregion.Name)],
            region.Model,
            references,
            region.Weather,
            champion,
            warnings,
            trainingNote);
    }
}
