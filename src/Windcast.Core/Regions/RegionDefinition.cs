using System.Collections.Concurrent;
using Windcast.Core.Time;
using Windcast.Core.Wording;

namespace Windcast.Core.Regions;

/// <summary>A region's settings and farms, without its history.</summary>
internal sealed class RegionDefinition
{
    private readonly Dictionary<string, Farm> farmsById = new(Farm.IdComparer);
    private readonly Dictionary<string, Farm[]> farmsBySubregion;
    private readonly Hour[] capacityChanges;
    private readonly ConcurrentDictionary<int, RegionDefinition> byChangesMade = [];

    /// <param name="id">The folder's name, or the region's id in the service.</param>
    /// <exception cref="DataException">Two farms share an id.</exception>
    public RegionDefinition(string id, RegionSettings settings, IReadOnlyList<Farm> farms)
    {
        Name = settings.Name ?? id;
        Settings = settings;
        Farms = farms;

        foreach (var farm in farms.Where(farm => !farmsById.TryAdd(farm.Id, farm)))
        {
            throw new DataException($"Two farms have the id '{farm.Id}'.");
        }

        foreach (var farm in farms)
        {
            farmsById.TryAdd(Accents.Decompose(farm.Id), farm);
        }

        farmsBySubregion = farms
            .Where(farm => farm.Subregion is not null)
            .GroupBy(farm => farm.Subregion!)
            .ToDictionary(group => group.Key, group => group.ToArray());

        Subregions = [.. farmsBySubregion.Keys.Select(SeriesId.OfSubregion)];
        UnmeteredMw = Math.Max(0, (settings.CapacityMw ?? 0) - farms.Sum(farm => farm.Capacities[^1].Mw));
        capacityChanges = [.. farms.SelectMany(farm => farm.Capacities).Select(step => step.From).OfType<Hour>().Distinct()];
    }

    public string Name { get; }

    public RegionSettings Settings { get; }

    /// <summary>In the order of farms.csv, which breaks every tie.</summary>
    public IReadOnlyList<Farm> Farms { get; }

    public IReadOnlyList<SeriesId> Subregions { get; }

    public double UnmeteredMw { get; private init; }

    /// <summary>An id matches in any case, and whether its accents are composed (NFC) or not (NFD).</summary>
    public Farm? FindFarm(string id) => farmsById.GetValueOrDefault(id) ?? farmsById.GetValueOrDefault(Accents.Decompose(id));

    /// <summary>The farms with these ids, in farm order and each once.</summary>
    /// <exception cref="UsageException">An id is unknown.</exception>
    public IReadOnlyList<Farm> FarmsNamed(IEnumerable<string> ids)
    {
        var wanted = ids.Select(id => id.Trim()).ToHashSet(Farm.IdComparer);

        if (wanted.FirstOrDefault(id => FindFarm(id) is null) is { } unknown)
        {
            var known = Listing.Format([.. Farms.Select(farm => farm.Id)], maxShown: 12);
            throw new UsageException($"Unknown farm '{unknown}'. farms.csv lists {known}.");
        }

        return [.. Farms.Where(farm => wanted.Contains(farm.Id))];
    }

    /// <summary>The listed farms that make up a series; none if the region no longer has it.</summary>
    public IReadOnlyList<Farm> FarmsIn(SeriesId series) => series.Kind switch
    {
        SeriesKind.Total => Farms,
        SeriesKind.Subregion => farmsBySubregion.GetValueOrDefault(series.Name, []),
        _ => FindFarm(series.Name) is { } farm ? [farm] : [],
    };

    /// <summary>In MW. The total's includes the unmetered capacity.</summary>
    public double CapacityAt(SeriesId series, Hour hour)
    {
        var farms = FarmsIn(series);
        var capacity = series.Kind == SeriesKind.Total ? UnmeteredMw : 0;

        for (var index = 0; index < farms.Count; index++)
        {
            capacity += farms[index].CapacityAt(hour);
        }

        return capacity;
    }

    /// <summary>
    /// The region as if every farm kept the capacity that it has at <paramref name="hour"/>. Hours with the same capacities
    /// get the same object. A region that has no capacity yet keeps its changes.
    /// </summary>
    public RegionDefinition WithoutChangesAfter(Hour hour)
    {
        var changesMade = capacityChanges.Count(change => change < hour);

        if (changesMade == capacityChanges.Length || Farms.All(farm => farm.CapacityAt(hour) == 0))
        {
            return this;
        }

        return byChangesMade.GetOrAdd(changesMade, _ =>
            new RegionDefinition(Name, Settings, [.. Farms.Select(farm => farm.WithoutChangesAfter(hour))])
            {
                UnmeteredMw = UnmeteredMw,
            });
    }
}
