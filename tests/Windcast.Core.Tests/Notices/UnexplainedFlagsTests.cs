using Windcast.Core.Notices;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Notices;

public class UnexplainedFlagsTests
{
    private static readonly Hour Start = Hour.Parse("2025-01-01");
    private static readonly Period Hours = new(Start, Start + 12);
    private static readonly Farm North = new("north", 100);

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0, 60, true)]
    [InlineData(30, 30, false)]
    [InlineData(30, 80, true)]
    [InlineData(30, 0, true)]
    public void Keep_LevelPowerInAGale_IsShownUnlessANoticeLeavesThatMuch(double mw, double availableMw, bool isShown)
    {
        var meter = new Measurements(HourlySeries.Generate(Hours, _ => mw), HourlySeries.Generate(Hours, _ => 14));
        var region = QualityCheck.Flag(new Region(
            new RegionDefinition("test", new RegionSettings(), [North]),
            new Dictionary<string, Measurements> { [North.Id] = meter },
            new Dictionary<string, WindRun[]>()));
        var announced = region.WithNotices(new Notice(North.Series, (Start - 1).Time, Hours.To.Time, availableMw));

        Assert.NotEmpty(UnexplainedFlags.Keep(region, North.Id).Flags);
        Assert.Equal(isShown, UnexplainedFlags.Keep(announced, North.Id).Flags.Count > 0);
    }
}
