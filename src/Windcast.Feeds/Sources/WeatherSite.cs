using Windcast.Core.Regions;

namespace Windcast.Feeds.Sources;

/// <summary>A place for which weather is fetched, and the farms that share it.</summary>
internal sealed record WeatherSite(Position Position, List<string> Farms)
{
    private const double RadiusGrowth = 1.2;

    /// <summary>From the site to the farthest of its farms.</summary>
    public double RadiusKm { get; private set; }

    /// <summary>
    /// Farms within <paramref name="radiusKm"/> of a site share it. The radius grows until there are at most
    /// <paramref name="maxSites"/>. The order of the farms does not matter.
    /// </summary>
    public static List<WeatherSite> Group(IEnumerable<(string Farm, Position Position)> farms, double radiusKm, int maxSites)
    {
        var ordered = farms.OrderBy(farm => farm.Farm, StringComparer.Ordinal).ToList();
        List<Position> places;

        while ((places = ChoosePlaces(ordered.Select(farm => farm.Position), radiusKm, maxSites + 1)).Count > maxSites)
        {
            radiusKm *= RadiusGrowth;
        }

        var sites = places.ConvertAll(place => new WeatherSite(place, []));

        foreach (var (farm, position) in ordered)
        {
            var nearest = sites.MinBy(site => site.Position.DistanceKm(position))!;
            nearest.Farms.Add(farm);
            nearest.RadiusKm = Math.Max(nearest.RadiusKm, nearest.Position.DistanceKm(position));
        }

        return sites;
    }

    private static List<Position> ChoosePlaces(IEnumerable<Position> positions, double radiusKm, int maxCount)
    {
        var places = new List<Position>();

        foreach (var position in positions.TakeWhile(_ => places.Count < maxCount))
        {
            if (!places.Exists(place => place.DistanceKm(position) <= radiusKm))
            {
                places.Add(position);
            }
        }

        return places;
    }
}
