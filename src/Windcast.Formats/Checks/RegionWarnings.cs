using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Definitions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Checks;

/// <summary>Finds faults that no single file shows: settings, farms, measurements and runs that do not fit together.</summary>
internal static class RegionWarnings
{
    /// <summary>In hours. So long a gap in every series usually comes from a mistyped year.</summary>
    private const int SuspectGap = 366 * Hour.PerDay;

    public static IEnumerable<string> Find(Region region) =>
        new[]
        {
            UnknownModel, UnknownReferences, SmallCapacity, NoTotal,
            ContradictedTotal, Unmeasured, Unforecast, NoOverlap, StrayDates,
        }
            .Select(rule => rule(region))
            .OfType<string>()
            .Concat(FarmPositions.FindWarnings(region.Definition.Farms));

    private static string? UnknownModel(Region region) =>
        region.Definition.Settings.Model is { } name
            && !ModelCatalog.All.Any(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? $"region.json has the unknown model {CellText.Quote(name)}. The models are {ModelCatalog.Names}."
            : null;

    private static string? UnknownReferences(Region region) => Naming(
        region.Definition.Settings.Reference?.Where(id => region.Definition.FindFarm(id) is null) ?? [],
        "region.json has reference farms that farms.csv does not list");

    private static string? SmallCapacity(Region region)
    {
        var sum = region.Definition.Farms.Sum(farm => farm.Capacities[^1].Mw);

        return region.Definition.Settings.CapacityMw is { } capacity && capacity < 0.999 * sum
            ? $"capacityMw in region.json, {capacity:0.###}, is below the farms' sum, so that sum of {sum:0.###} MW is used."
            : null;
    }

    private static string? NoTotal(Region region) =>
        region.MeteredTotal is null && region.Power.Count > 0 && region.Definition.UnmeteredMw >= 0.001
        ? $"{region.Definition.UnmeteredMw:0.###} MW are unmetered and there is no 'total' series, so the total is scaled up "
            + "from the farms."
        : null;

    private static string? ContradictedTotal(Region region) => TotalWarnings.FindContradiction(region, region.MeasuredPeriod);

    private static string? Unmeasured(Region region) => region.Power.Count == 0
        ? "No hour of power was read. Measurements belong under power/, and an hour needs at least half of its readings."
        : Naming(
            region.Definition.Farms.Select(farm => farm.Id).Where(id => !region.Power.ContainsKey(id)),
            "These farms have no power");

    private static string? Unforecast(Region region) => region.RunTimes.Count == 0
        ? null
        : Naming(
            region.Definition.Farms.Select(farm => farm.Id).Where(id => !region.Providers.Any(one => one.Runs.ContainsKey(id))),
            "These farms have no weather runs");

    private static string? NoOverlap(Region region) =>
        region.RunTimes is [var first, ..] && !region.MeasuredPeriod.IsEmpty
        && new Period(first, region.RunTimes[^1] + (2 * Hour.PerDay)).Intersect(region.MeasuredPeriod).IsEmpty
            ? "The weather runs and the measurements have no time in common, so no model can learn from them."
            : null;

    private static string? StrayDates(Region region)
    {
        var last = region.MeasuredPeriod.From;

        foreach (var hour in
            region.MeasuredPeriod.Hours().Where(hour => region.Power.Values.Any(series => !double.IsNaN(series.PowerMw[hour]))))
        {
            if (hour - last > SuspectGap)
            {
                return $"Nothing was measured between {last} and {hour}. Is a year mistyped?";
            }

            last = hour;
        }

        return null;
    }

    private static string? Naming(IEnumerable<string> ids, string text) =>
        CellText.List(ids) is { Length: > 0 } list ? $"{text}: {list}." : null;
}
