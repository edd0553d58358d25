using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Tests.Views;

public class NewestOriginTests
{
    private static readonly Hour Midnight = Hour.Parse("2025-03-01");

    /// <summary>The runs are at 00:00 and 12:00, and each arrives five hours later.</summary>
    [Theory]
    [InlineData(13, 13, 13)]
    [InlineData(13, 15, 13)]
    [InlineData(13, 17, 17)]
    [InlineData(19, 40, 19)]
    [InlineData(0, 14, 14)]
    [InlineData(13, -100, 17)]
    public void Find_IsNotAfterThePresent_UnlessTheWholeHistoryIs(int measured, int now, int expected)
    {
        var definition = new RegionDefinition("r", new RegionSettings(), [new Farm("a", 10)]);
        WindLevel[] levels = [new(100, [8], [0])];
        var region = new Region(
            definition,
            new Dictionary<string, Measurements> { ["a"] = new(new HourlySeries(Midnight + measured, [1])) },
            new Dictionary<string, WindRun[]> { ["a"] = [new(Midnight, levels), new(Midnight + 12, levels)] });

        Assert.Equal(Midnight + expected, NewestOrigin.Find(region, Midnight + now));
    }
}
