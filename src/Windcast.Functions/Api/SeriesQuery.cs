using Microsoft.AspNetCore.Http;
using Windcast.Core;
using Windcast.Core.Regions;

namespace Windcast.Functions.Api;

internal static class SeriesQuery
{
    /// <summary>The total, farm or sub-region that <c>series</c> names, in that order; null if it is absent.</summary>
    /// <exception cref="UsageException">The region has no such series.</exception>
    public static SeriesId? Series(this HttpRequest request, RegionDefinition definition) => request.Text("series") switch
    {
        null => null,
        var name => Find(definition, name)
            ?? throw new UsageException($"'series' must be 'total', a sub-region or a farm, not '{name}'."),
    };

    /// <summary>The total, farm or sub-region with this name, in that order; null if there is none.</summary>
    public static SeriesId? Find(RegionDefinition definition, string name) => name switch
    {
        _ when Farm.IdComparer.Equals(name, SeriesId.Total.Name) => SeriesId.Total,
        _ when definition.FindFarm(name) is { } farm => farm.Series,
        _ when definition.Subregions.Contains(SeriesId.OfSubregion(name)) => SeriesId.OfSubregion(name),
        _ => null,
    };
}
