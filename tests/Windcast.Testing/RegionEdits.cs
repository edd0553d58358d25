using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Testing;

/// <summary>Copies of a region with one thing changed.</summary>
internal static class RegionEdits
{
    public static Region WithSettings(this Region region, Func<RegionSettings, RegionSettings> change)
    {
        var settings = change(region.Definition.Settings);

        return region.With(
            new RegionDefinition("test", settings, region.Definition.Farms),
            providers: region.Providers.Select(provider => provider with { DelayHours = settings.GetDelayHours(provider.Name) }));
    }

    public static Region WithFarms(this Region region, Func<Farm, Farm> change) =>
        region.WithFarmList(farms => farms.Select(change));

    public static Region WithFarmList(this Region region, Func<IReadOnlyList<Farm>, IEnumerable<Farm>> change) => new(
        new RegionDefinition("test", region.Definition.Settings, [.. change(region.Definition.Farms)]),
        region.Power,
        region.Weather,
        region.Notices);

    public static Region WithNotices(this Region region, params Notice[] notices) =>
        new(region.Definition, region.Power, region.Weather, notices);

    public static Farm WithCapacities(this Farm farm, params CapacityStep[] steps) =>
        new(farm.Id, steps) { Position = farm.Position, Subregion = farm.Subregion, Online = farm.Online };

    /// <param name="change">From a series' name, an hour and its MW to the new MW.</param>
    public static Region WithPower(this Region region, Func<string, Hour, double, double> change)
    {
        Measurements Changed(string name, Measurements old) =>
            new(HourlySeries.Generate(old.PowerMw.Period, hour => change(name, hour, old.PowerMw[hour])), old.WindSpeed,
                old.Flags);

        return new Region(
            region.Definition,
            region.Power.ToDictionary(pair => pair.Key, pair => Changed(pair.Key, pair.Value)),
            region.Weather,
            region.Notices);
    }

    /// <param name="factor">By the series' name and the hour.</param>
    public static Region WithPowerTimes(this Region region, Func<string, Hour, double> factor) =>
        region.WithPower((name, hour, mw) => mw * factor(name, hour));

    /// <param name="isLost">From a farm's id, or <c>total</c>, and a stamp.</param>
    public static Region LosingPower(this Region region, Func<string, Hour, bool> isLost) =>
        region.WithPower((name, hour, mw) => isLost(name, hour) ? double.NaN : mw);

    /// <param name="isLost">From a farm's id and one of its runs.</param>
    public static Region LosingRuns(this Region region, Func<string, WindRun, bool> isLost) =>
        region.WithRuns((farm, run) => isLost(farm, run) ? null : run);

    /// <param name="change">From a farm's id and one of its runs to the new run, or null to drop it.</param>
    public static Region WithRuns(this Region region, Func<string, WindRun, WindRun?> change) => new(
        region.Definition,
        region.Power,
        region.Weather.ToDictionary(
            pair => pair.Key, pair => pair.Value.Select(run => change(pair.Key, run)).OfType<WindRun>().ToArray()),
        region.Notices);
}
