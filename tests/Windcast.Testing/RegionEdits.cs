using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Testing;

/// <summary>Copies of a region with one thing changed.</summary>
internal static class RegionEdits
{
    public static Region WithSettings(this Region region, Func<RegionSettings, RegionSettings> change) =>
        new(
            new RegionDefinition("test", change(region.Definition.Settings), region.Definition.Farms),
            region.Power,
            region.Weather);

    public static Region WithFarms(this Region region, Func<Farm, Farm> change) => new(
        new RegionDefinition("test", region.Definition.Settings, [.. region.Definition.Farms.Select(change)]),
        region.Power,
        region.Weather);

    /// <param name="change">From a series' name, an hour and its MW to the new MW.</param>
    public static Region WithPower(this Region region, Func<string, Hour, double, double> change)
    {
        Measurements Changed(string name, Measurements old) =>
            new(HourlySeries.Of(old.PowerMw.Period, hour => change(name, hour, old.PowerMw[hour])), old.WindSpeed);

        return new Region(
            region.Definition,
            region.Power.ToDictionary(pair => pair.Key, pair => Changed(pair.Key, pair.Value)),
            region.Weather);
    }

    /// <param name="change">From a farm's id and one of its runs to the new run, or null to drop it.</param>
    public static Region WithRuns(this Region region, Func<string, WindRun, WindRun?> change) => new(
        region.Definition,
        region.Power,
        region.Weather.ToDictionary(
            pair => pair.Key, pair => pair.Value.Select(run => change(pair.Key, run)).OfType<WindRun>().ToArray()));
}
