using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.Baselines;

public class OnlinePersistenceTests
{
    private static readonly Hour Now = Hour.Parse("2026-03-01");

    private static readonly Region ThreeFarms = new(
        new RegionDefinition("made", new RegionSettings(), [new("a", 10), new("b", 30), new("c", 60) { Online = false }]),
        new Dictionary<string, double> { ["a"] = 8, ["b"] = 2, ["c"] = 60 }
            .ToDictionary(farm => farm.Key, farm => new Measurements(new HourlySeries(Now, [farm.Value]))),
        new Dictionary<string, WindRun[]>());

    [Fact]
    public void Predict_OneFarmOffline_HoldsTheShareOfTheOthers() =>
        Assert.Equal([0.25, 0.25], ThreeFarms.Train("ol-persistence", Now, 2).Predict(ThreeFarms.At(Now), 2).Total);

    [Fact]
    public void Train_NoFarmOnline_SaysSo()
    {
        var region = ThreeFarms.WithFarmList(farms => farms.Select(farm => farm with { Online = false }));
        Assert.Contains("online", Assert.Throws<DataException>(() => region.Train("ol-persistence", Now, 2)).Message);
    }
}
