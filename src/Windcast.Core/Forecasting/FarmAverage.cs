using Windcast.Core.Regions;

namespace Windcast.Core.Forecasting;

internal static class FarmAverage
{
    /// <summary>
    /// The mean of a figure by capacity, over the given farms that lie in a series; over all of them, if none does.
    /// </summary>
    public static double Compute<T>(
        RegionDefinition definition, SeriesId series, Dictionary<Farm, T> byFarm, Func<T, double> figure)
    {
        List<Farm> farms = definition.FarmsIn(series).Where(byFarm.ContainsKey).ToList() is [_, ..] own ? own : [.. byFarm.Keys];

        return farms.Count == 0
            ? 0
            : farms.Sum(farm => farm.PeakCapacityMw * figure(byFarm[farm])) / farms.Sum(farm => farm.PeakCapacityMw);
    }
}
