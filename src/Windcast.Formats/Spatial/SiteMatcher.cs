using Windcast.Core.Regions;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Spatial;

/// <summary>Tells which farms a file's sites were fetched for.</summary>
internal static class SiteMatcher
{
    /// <summary>Open-Meteo's coarsest grids have cells of 0.5°, and it may move a site to the nearest cell on land.</summary>
    public const double MaxDistanceKm = 50;

    /// <summary>Farms this close together share any weather model's cell.</summary>
    private const double NeighbourKm = 3;

    /// <returns>For each site, its farms' ids; none for a site that is near no farm.</returns>
    public static List<string>[] Match(IReadOnlyList<Position> sites, Source source)
    {
        var unplaced = source.Farms is [{ Position: null } only] ? only.Id : null;

        if (sites.Count == 1 && (source.Series ?? source.NamedSeries() ?? unplaced) is { } named && named != SeriesId.Total.Name)
        {
            return [[named]];
        }

        // The closest pairs first. A site takes one farm and its close neighbours, so that a file for each farm stays its own.
        var farmsOfSite = sites.Select(_ => new List<Farm>()).ToArray();
        var matched = new HashSet<string>();
        var pairs = source.Farms
            .Where(farm => farm.Position is not null)
            .SelectMany(farm => sites.Select((site, index) => (Farm: farm, index, Km: site.DistanceKm(farm.Position!.Value))))
            .Where(pair => pair.Km <= MaxDistanceKm)
            .OrderBy(pair => pair.Km)
            .ThenBy(pair => pair.Farm.Id, StringComparer.Ordinal);

        foreach (var (farm, site, _) in pairs)
        {
            var isFree = farmsOfSite[site] is not [var first, ..]
                || first.Position!.Value.DistanceKm(farm.Position!.Value) <= NeighbourKm;

            if (isFree && matched.Add(farm.Id))
            {
                farmsOfSite[site].Add(farm);
            }
        }

        return Array.ConvertAll(farmsOfSite, farms => farms.ConvertAll(farm => farm.Id));
    }
}
