namespace Windcast.Core.Tests.Library;

/// <summary>Uses the public types alone, on farms whose power is a known function of a perfectly forecast wind.</summary>
public sealed class WindRegionTests
{
    private const int Hours = 60 * 24;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly WindRegion Region = new([Farm("large", 100, 0), Farm("small", 2, 1)]);

    [Fact]
    public void Forecast_OwnArrays_FollowsThePowerThatTheWindGives()
    {
        var forecast = Region.Forecast("rpc", Start.AddHours(1205));

        Assert.Equal(Enumerable.Range(1206, 48).Select(hour => Start.AddHours(hour)), forecast.Times);
        Assert.Empty(forecast.Fallbacks);
        Assert.InRange(forecast.Total.PowerMw.Select((mw, index) => Math.Abs(mw - TotalAt(1206 + index))).Average(), 0, 2);
        Assert.All(
            forecast.Total.QuantilesMw[0.1].Zip(forecast.Total.QuantilesMw[0.9]),
            pair => Assert.True(pair.First <= pair.Second));
        Assert.Equal(["coast"], forecast.Subregions.Keys);
        Assert.Equal(100 * ShareAt(1210, 0), forecast.Farms["LARGE"].PowerMw[4], tolerance: 4);
    }

    [Fact]
    public void Load_SavedModel_ForecastsTheSameAtALaterHour()
    {
        var model = Region.Train("rpc", Start.AddDays(40), ["large"]);
        using var stream = new MemoryStream();
        model.Save(stream);
        stream.Position = 0;

        var (expected, actual) =
            (model.Forecast(Region, levels: [0.3]), TrainedModel.Load(stream).Forecast(Region, levels: [0.3]));
        Assert.True(actual.Origin > Start.AddDays(59));
        Assert.Equal(expected.Total.QuantilesMw[0.3], actual.Total.QuantilesMw[0.3]);
    }

    [Fact]
    public void DrawScenarios_OwnArrays_MatchTheMedianAndAddUp()
    {
        var model = Region.Train("rpc", Start.AddDays(40));
        var (forecast, scenarios) = (model.Forecast(Region), model.DrawScenarios(Region, count: 21));

        Assert.Equal(forecast.Total.QuantilesMw[0.5][10], scenarios.Select(one => one.TotalMw[10]).Order().ElementAt(10), 1e-6);
        Assert.All(scenarios, one => Assert.Equal(one.TotalMw[10], one.FarmsMw["LARGE"][10] + one.FarmsMw["small"][10], 1e-6));
    }

    [Fact]
    public void Backtest_PerfectWind_FarBeatsPersistence()
    {
        var scores = Region.Backtest("rpc", Start.AddDays(45), Start.AddDays(55));

        Assert.Equal((20, 48), (scores.Origins, scores.NmaeByHorizon.Count));
        Assert.InRange(scores.Nmae, 0, scores.PersistenceNmae / 5);
    }

    [Fact]
    public void SelectFarms_OneFarmHoldsNearlyAllCapacity_FindsItFirst()
    {
        var selection = Region.SelectFarms("exhaustive", "nowcast");

        Assert.Equal(["large"], selection.Chosen);
        Assert.Equal([1, 2], selection.Best.Select(best => best.Farms.Count));
    }

    [Fact]
    public void Constructor_ArrayChangedAfterwards_KeepsItsOwnCopy()
    {
        var power = Enumerable.Range(0, Hours).Select(hour => 10 * ShareAt(hour, 0)).ToArray();
        var region = new WindRegion([new WindFarm("a", 10) { Power = new HourlyPower(Start, power) }]);
        Array.Clear(power);

        Assert.Equal(10 * ShareAt(Hours - 1, 0), region.Forecast("persistence").Total.PowerMw[0], tolerance: 0.001);
    }

    [Fact]
    public void Forecast_TooLittleHistory_FallsBackOnlyWhereNoModelIsNamed()
    {
        var young = WindRegion.Simulate(farms: 1, days: 2);

        Assert.Equal("generic-curve", young.Forecast().Model);
        Assert.Throws<DataException>(() => young.Forecast("ensemble"));
    }

    [Fact]
    public void Constructor_BadData_SaysWhatAndWhere()
    {
        static void Refused(string cause, params WindFarm[] farms) =>
            Assert.Contains(cause, Assert.Throws<DataException>(() => new WindRegion(farms)).Message);

        Refused("at least one farm");
        Refused("Two farms", new WindFarm("a", 1), new WindFarm("A", 1));
        Refused("cannot be at", new WindFarm("a", 1) { Position = (120, 0) });
        Refused("whole hour", new WindFarm("a", 1) { Power = new HourlyPower(Start.AddMinutes(30), [1]) });
        Refused("infinite", new WindFarm("a", 1) { Power = new HourlyPower(Start, [double.PositiveInfinity]) });
        Refused("for 'a' has a speed", new WindFarm("a", 1) { Runs = [new WeatherRun(Start, [-999])] });
        Refused(
            "2 speeds and 1 directions", new WindFarm("a", 1) { Runs = [new WeatherRun(Start, [1, 2]) { Direction = [90] }] });
        Refused("twice", new WindFarm("a", 1) { Runs = [new WeatherRun(Start, [1]), new WeatherRun(Start, [2])] });
    }

    [Fact]
    public void Calls_BadArgument_SayWhatToAskForInstead()
    {
        Assert.Contains("rpc", Assert.Throws<UsageException>(() => Region.Forecast("best")).Message);
        Assert.Contains("kmeans-geo", Assert.Throws<UsageException>(() => Region.SelectFarms("best")).Message);
        Assert.Contains("whole hour", Assert.Throws<UsageException>(() => Region.Forecast(at: Start.AddMinutes(1))).Message);
        Assert.Contains("one farm", Assert.Throws<UsageException>(() => WindRegion.Simulate(farms: 0)).Message);
    }

    [Fact]
    public void Forecast_PublishedOutageOfAUnit_ScalesThatFarmAndKeepsItsPotential()
    {
        var origin = Start.AddHours(1205);
        var notice = new AvailabilityNotice("LARGE", origin.AddHours(10), to: null, availableMw: 10)
        {
            Published = origin,
            Unit = ("T1", 50),
        };
        var region = new WindRegion([Farm("large", 100, 0), Farm("small", 2, 1)], new FleetOptions { Notices = [notice] });

        var farm = region.WithWeather("all").Forecast("rpc", origin).Farms["large"];

        Assert.Equal(100, farm.AvailableMw[9], tolerance: 0.01);
        Assert.Equal(60, farm.AvailableMw[10], tolerance: 0.01);
        Assert.Equal(100 * ShareAt(1216, 0), farm.PotentialMw[10], tolerance: 4);
        Assert.Equal(0.6 * farm.PotentialMw[10], farm.PowerMw[10], tolerance: 0.01);
    }

    [Theory]
    [InlineData("lost", 1, 0, "names no farm")]
    [InlineData("coast", 1, 0, "must be a limit")]
    [InlineData("small", -1, 0, "ends before it starts")]
    [InlineData("small", 1, double.NaN, "0 MW or more")]
    [InlineData("small", 1, 2000, "capacity of 2 MW")]
    public void New_FaultyNotice_IsRefusedWithItsCause(string farm, int hours, double availableMw, string cause)
    {
        var options = new FleetOptions { Notices = [new(farm, Start, Start.AddHours(hours), availableMw)] };

        Assert.Contains(cause, Assert.Throws<DataException>(() => new WindRegion([Farm("small", 2, 1)], options)).Message);
    }

    private static double SpeedAt(int hour, int site) =>
        8 + (3 * Math.Sin((hour / 7.0) + site)) + (2 * Math.Sin(hour / (17.0 + (6 * site))));

    private static double ShareAt(int hour, int site) => (SpeedAt(hour, site) - 2) / 12;

    private static double TotalAt(int hour) => (100 * ShareAt(hour, 0)) + (2 * ShareAt(hour, 1));

    private static WindFarm Farm(string id, double capacityMw, int site) => new(id, capacityMw)
    {
        Subregion = "coast",
        Power = new HourlyPower(Start, [.. Enumerable.Range(0, Hours).Select(hour => capacityMw * ShareAt(hour, site))]),
        Runs =
        [
            .. from run in Enumerable.Range(0, Hours / 12).Reverse()
               select new WeatherRun(
                   Start.AddHours(12 * run), [.. Enumerable.Range(12 * run, 66).Select(hour => SpeedAt(hour, site))]),
        ],
    };
}
