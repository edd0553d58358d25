using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Testing;

/// <summary>Copies of a region in which some of its data is missing.</summary>
internal static class RegionLosses
{
    /// <param name="isLost">From a farm's id and one of its runs.</param>
    public static Region LosingRuns(this Region region, Func<string, WindRun, bool> isLost) =>
        region.WithRuns((farm, run) => isLost(farm, run) ? null : run);

    /// <param name="isLost">From a farm's id, or <c>total</c>, and a stamp.</param>
    public static Region LosingPower(this Region region, Func<string, Hour, bool> isLost)
    {
        Measurements Left(string id, Measurements all) => new(
            HourlySeries.Of(all.PowerMw.Period, hour => isLost(id, hour) ? double.NaN : all.PowerMw[hour]),
            all.WindSpeed,
            all.Flags);

        var power = region.Power.ToDictionary(pair => pair.Key, pair => Left(pair.Key, pair.Value));
        return new Region(region.Definition, power, region.Weather);
    }
}
