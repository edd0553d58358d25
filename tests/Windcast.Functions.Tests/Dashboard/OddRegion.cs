using Windcast.Core.Regions;
using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>A small region whose names would be markup in a page, or a formula in a spreadsheet.</summary>
internal static class OddRegion
{
    public const string Name = "</title></script><i>Coast</i>";
    public const string Markup = "<b>North</b>";
    public const string Formula = "=1+1";

    /// <summary>Finds whatever element one of the names has become.</summary>
    public const string Injected = "i, b:text-is('North')";

    public static Region Region { get; } = Rename(TestRegions.Small, [Markup, Formula, "a/b #1 & 100%"]);

    private static Region Rename(Region region, string[] ids)
    {
        var definition = region.Definition;
        var renamed = definition.Farms.Zip(ids).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        var farms = definition.Farms.Select(farm => new Farm(renamed[farm.Id], farm.Capacities) { Position = farm.Position });

        return new Region(
            new RegionDefinition("odd", definition.Settings with { Name = Name, TimeZone = "Asia/Kolkata" }, [.. farms]),
            region.Power.ToDictionary(pair => renamed.GetValueOrDefault(pair.Key, pair.Key), pair => pair.Value),
            region.Weather.ToDictionary(pair => renamed[pair.Key], pair => pair.Value));
    }
}
