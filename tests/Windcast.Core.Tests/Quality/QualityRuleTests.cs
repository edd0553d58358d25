using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Views;
using static Windcast.Core.Tests.Quality.MadeMeter;

namespace Windcast.Core.Tests.Quality;

public class QualityRuleTests
{
    private static readonly MadeMeter DeadForADay = new([.. Healthy(10), .. Times(24, 0.01, 0.02, -0.01), .. Healthy(10)]);

    [Theory]
    [InlineData(Id, 12, 100)]
    [InlineData(Id, 8, 10)]
    [InlineData(Id, 15, 10)]
    [InlineData("total", 12, 100)]
    public void Flag_DeadMeterWithNoiseThroughAWindyDay_IsFlagged(string series, double wind, int height) =>
        Assert.Equal([("dead", 10, 34)], Found(DeadForADay.InWind(wind, height), series));

    [Fact]
    public void Flag_DeadMeter_IsNeitherLearnedFromNorUsedLiveOnceItIsKnown()
    {
        var region = QualityCheck.Flag(DeadForADay.InWind(12).ToRegion());
        double Seen(int hour, int origin) =>
            RegionView.Live(region, new ModelInputs([Id], UseOnline: true), Start + origin)
                .Share(SeriesId.OfFarm(Id), Start + hour);

        Assert.Equal(0.01 / 50, Seen(10, origin: 14));
        Assert.Equal(double.NaN, Seen(10, origin: 15));
        Assert.All(Enumerable.Range(15, 19), hour => Assert.Equal(double.NaN, Seen(hour, origin: hour)));
        Assert.Equal(20.0 / 50, Seen(34, origin: 34));
        Assert.Equal(0.01, region.Power[Id].PowerMw[Start + 10]);
    }

    [Fact]
    public void Flag_GrowingStretch_KnowsEachLaterHourAsItArrives()
    {
        var flags = QualityCheck.Flag(DeadForADay.InWind(12).ToRegion()).Power[Id].Flags;

        Assert.Equal(Enumerable.Range(15, 19), flags.Select(flag => flag.KnownAt - Start));
        Assert.All(flags, flag => Assert.Equal(flag.Hours.To - 1, flag.KnownAt));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(27)]
    [InlineData(double.NaN)]
    public void Flag_ZerosInACalmAStormOrUnknownWind_AreKept(double wind) =>
        Assert.Empty(Found(new MadeMeter([.. Healthy(10), .. Times(200, 0)]).InWind(wind)));

    [Fact]
    public void Flag_MeasuredWind_OutranksTheForecastUnlessItDiedToo()
    {
        Assert.Empty(Found(DeadForADay.InWind(12) with { MeasuredWind = Times(44, 2) }));
        Assert.Equal([("dead", 10, 34)], Found(DeadForADay.InWind(2) with { MeasuredWind = Times(44, 8) }));
        Assert.Equal([("dead", 10, 34)], Found(DeadForADay.InWind(12) with { MeasuredWind = Times(44, 0) }));
    }

    [Fact]
    public void Flag_WindOnlyInANewRun_CountsFromItsArrival() =>
        Assert.Equal([("dead", 12 + 5, 34)], Found(DeadForADay with { Runs = Forecasts(44, (run, _) => run >= 12 ? 12 : 2) }));

    [Fact]
    public void Flag_GapsInADeadStretch_DoNotHideIt() => Assert.Equal(
        [("dead", 0, 4), ("dead", 5, 9)], Found(new MadeMeter(Times(10, 0, 0, 0, 0, double.NaN)).InWind(12)));

    [Theory]
    [InlineData(50, -2, false)]
    [InlineData(10, -2, false)]
    [InlineData(50, 51, false)]
    [InlineData(50, 60, true)]
    [InlineData(50, -8, true)]
    [InlineData(1, -0.5, true)]
    public void Flag_StandstillAndSlightExcess_AreKeptButNoMore(double capacity, double power, bool isFlagged) => Assert.Equal(
        isFlagged ? [("out-of-range", 0, 1)] : [], Found(new MadeMeter([power]) { CapacityMw = capacity }));

    [Fact]
    public void Flag_9999KilowattsFromA20MegawattFarm_IsKept() =>
        Assert.Empty(Found(new MadeMeter([9.2, 9.5, 9.999, 10.4]) { CapacityMw = 20 }));

    [Fact]
    public void Flag_CapacityThatGrows_JudgesEachHourByItsOwn()
    {
        var made = new MadeMeter([40, 41, 42, 43]).ToRegion();
        Farm[] farms = [new Farm(Id, [new CapacityStep(Start, 20), new CapacityStep(Start + 1, 50)])];

        var region = QualityCheck.Flag(
            new Region(new RegionDefinition("made", new RegionSettings(), farms), made.Power, made.Weather));

        Assert.Equal([Start + 1], region.Power[Id].Flags.SelectMany(flag => flag.Hours.Hours()));
    }

    [Theory]
    [InlineData(1e3, "probably kW")]
    [InlineData(1e6, "probably W")]
    public void Flag_StretchInTheWrongUnit_IsFlaggedWithItsLullsAndNamesTheUnit(double factor, string detail)
    {
        var meter = new MadeMeter([.. Healthy(10), 22 * factor, 9 * factor, 30, 0, 4 * factor, .. Healthy(10)]);

        Assert.Equal([("wrong-unit", 10, 15)], Found(meter));
        Assert.EndsWith(detail, QualityCheck.Flag(meter.ToRegion()).Power[Id].Flags[0].Detail);
    }

    [Theory]
    [InlineData(17.3, 8, true)]
    [InlineData(17.3, 7, false)]
    [InlineData(49, 30, false)]
    [InlineData(1, 30, false)]
    [InlineData(49, 100, true)]
    public void Flag_SameReading_IsStuckOnceNoFarmWouldRestThatLong(double power, int hours, bool isFlagged) => Assert.Equal(
        isFlagged ? [("stuck", 10, 10 + hours)] : [],
        Found(new MadeMeter([.. Healthy(10), .. Times(hours, power), .. Healthy(10)])));

    [Theory]
    [InlineData(6, 12, true)]
    [InlineData(13, 23, false)]
    [InlineData(13, 24, true)]
    public void Flag_SameReadingInAStrongWind_IsStuckOnlyAfterADay(double wind, int hours, bool isFlagged) =>
        Assert.Equal(isFlagged ? [("stuck", 0, hours)] : [], Found(new MadeMeter(Times(hours, 33)).InWind(wind)));

    [Theory]
    [InlineData(15, 14, true)]
    [InlineData(25, 14, false)]
    [InlineData(15, 8, false)]
    [InlineData(48, 14, false)]
    public void Flag_LevelPower_IsCurtailedOnlyFarBelowWhatTheWindGives(double level, double wind, bool isFlagged)
    {
        var meter = new MadeMeter([.. Healthy(10), .. Times(12, level, level + 0.2, level - 0.1), .. Healthy(10)]).InWind(wind);

        Assert.Equal(isFlagged ? [("curtailed", 10, 22)] : [], Found(meter));
    }

    [Theory]
    [InlineData(new double[] { 4, 5, 48, 6, 5 }, true)]
    [InlineData(new double[] { 45, 47, 0, 46, 44 }, true)]
    [InlineData(new double[] { 4, 5, 48, 47, 5 }, false)]
    [InlineData(new double[] { 4, 5, 30, 6, 5 }, false)]
    [InlineData(new double[] { 25, 5, 48, 6, 5 }, false)]
    public void Flag_OneHourFarFromSteadyNeighbours_IsASpike(double[] power, bool isFlagged) =>
        Assert.Equal(isFlagged ? [("spike", 2, 3)] : [], Found(new MadeMeter(power)));

    private static (string Rule, int From, int To)[] Found(MadeMeter meter, string series = Id) =>
    [
        .. QualityCheck.Stretches(QualityCheck.Flag(meter.ToRegion(series)).Power[series].Flags)
            .Select(flag => (flag.Rule, flag.Hours.From - Start, flag.Hours.To - Start)),
    ];
}
