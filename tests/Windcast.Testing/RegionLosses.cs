using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Testing;

/// <summary>Copies of a region in which some of its data is missing or changed.</summary>
internal static class RegionLosses
{
    /// <param name="isLost">From a farm's id and one of its runs.</param>
    public static Region LosingRuns(this Region region, Func<string, WindRun, bool> isLost) => new(
        region.Definition,
        region.Power,
        region.Weather.ToDictionary(farm => farm.Key, farm => farm.Value.Where(run => !isLost(farm.Key, run)).ToArray()));

    /// <param name="isLost">From a farm's id, or <c>total</c>, and a stamp.</param>
    public static Region LosingPower(this Region region, Func<string, Hour, bool> isLost) =>
        region.MappingPower((id, hour, mw) => isLost(id, hour) ? double.NaN : mw);

    /// <param name="map">From a farm's id, or <c>total</c>, a stamp and the power in MW, to the new power.</param>
    public static Region MappingPower(this Region region, Func<string, Hour, double, double> map)
    {
        Measurements Mapped(string id, Measurements old) =>
            new(HourlySeries.Of(old.PowerMw.Period, hour => map(id, hour, old.PowerMw[hour])), old.WindSpeed, old.Flags);

        return new Region(region.Definition, region.Power.ToDictionary(pair => pair.Key, pair => Mapped(pair.Key, pair.Value)), region.Weather);
    }

    public static Region MappingFarms(this Region region, Func<Farm, Farm> map) => new(
        new RegionDefinition(region.Definition.Name, region.Definition.Settings, [.. region.Definition.Farms.Select(map)]),
        region.Power,
        region.Weather);
}
