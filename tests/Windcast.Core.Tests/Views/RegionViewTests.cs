using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Views;

public class RegionViewTests
{
    private static readonly Farm Big = new("big", 30);
    private static readonly Farm Small = new("small", 10);
    private static readonly Hour Origin = new(2402);

    private static readonly Region Region = new(
        new RegionDefinition("test", new RegionSettings(), [Big, Small]),
        new Dictionary<string, Measurements> { ["big"] = Constant(15), ["small"] = Constant(1) },
        new Dictionary<string, WindRun[]> { ["big"] = [Run(2376, 5, 48), Run(2388, 6, 26), Run(2400, 7, 48)] });

    [Fact]
    public void Share_EveryFarmIsAnOnlineReference_KnowsTheSumLiveAndNothingLater()
    {
        var view = RegionView.Nominal(Region, new ModelInputs(["big", "small"]), Origin);

        Assert.Equal(0.4, view.Share(SeriesId.Total, Origin));
        Assert.Equal(double.NaN, view.Share(SeriesId.Total, Origin + 1));
        Assert.Equal(double.NaN, view.Share(SeriesId.Total, Origin - RegionView.MemoryHours - 1));
    }

    [Fact]
    public void Share_AFarmIsNoReference_HidesItAndDelaysTheTotal()
    {
        var view = RegionView.Nominal(Region, new ModelInputs(["small"]), Origin);

        Assert.Equal(new RecentShare(0.4, 24), view.Latest(SeriesId.Total, 48));
        Assert.Null(view.Latest(Big.Series, 48));
        Assert.Empty(view.Runs(Big).ToArray());
    }

    [Fact]
    public void Share_WithoutOnlinePower_DelaysEveryFarm() =>
        Assert.Equal(
            new RecentShare(0.5, 24), RegionView.Nominal(Region, new ModelInputs(["big"], false), Origin).Latest(Big.Series, 48));

    [Theory]
    [InlineData(12, 6)]
    [InlineData(13, 5)]
    [InlineData(23, float.NaN)]
    public void WindAt_TheNewestArrivedRunStopsEarly_TakesTheRestFromThePreviousRun(int ahead, float speed) =>
        Assert.Equal(speed, RegionView.Nominal(Region, new ModelInputs(["big"]), Origin).WindAt(Big, Origin + ahead, 100).Speed);

    [Fact]
    public void Live_ARunCameEarly_UsesIt() =>
        Assert.Equal(7, RegionView.Live(Region, new ModelInputs(["big"]), Origin).WindAt(Big, Origin + 1, 100).Speed);

    [Fact]
    public void Share_AFlagThatNeededLaterHours_HidesTheValueOnlyOnceTheyHaveArrived()
    {
        var flagged = Constant(15).WithFlags([new QualityFlag("stuck", new Period(Origin - 2, Origin + 4), Origin + 3, "")]);
        var region = new Region(Region.Definition, new Dictionary<string, Measurements> { ["big"] = flagged }, Region.Weather);
        var later = RegionView.Nominal(region, new ModelInputs(["big"]), Origin + 3);

        Assert.Equal(0.5, later.Rewind(Origin + 2).Share(Big.Series, Origin));
        Assert.Equal(double.NaN, later.Share(Big.Series, Origin));
    }

    [Fact]
    public void Share_AFarmGrew_IsOfTheCapacityOfItsTime()
    {
        var region = Region.WithFarms(farm => farm == Big ? new Farm("big", [new(null, 30), new(Origin - 1, 60)]) : farm);
        var view = RegionView.Nominal(region, new ModelInputs(["big"]), Origin);

        Assert.Equal((0.5, 0.25), (view.Share(Big.Series, Origin - 1), view.Share(Big.Series, Origin)));
    }

    private static Measurements Constant(double mw) =>
        new(HourlySeries.Generate(new Period(new Hour(0), new Hour(3000)), _ => mw));

    private static WindRun Run(int time, float speed, int lastLead) =>
        new(new Hour(time), [new WindLevel(100, [.. Enumerable.Repeat(speed, lastLead + 1)], new float[lastLead + 1])]);
}
