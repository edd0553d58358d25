using Windcast.Core.Models.Capacity;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.Capacity;

public class CapacityUpscalingTests
{
    /// <summary>The nine farms of Ishihara and others, whose capacities follow from their two tables.</summary>
    private static readonly RegionDefinition Tohoku = new(
        "tohoku",
        new RegionSettings(),
        [
            In("1", "A", 32.5), In("1", "B", 27), In("1", "C", 19.25), In("1", "D", 13), In("1", "E", 33),
            In("2", "F", 21), In("2", "G", 42.9), In("3", "H", 30), In("3", "I", 24.75),
        ]);

    /// <summary>Their four-farm case: 16.25 + 9.9 MW in sub-region 1, 8.58 MW in 2, and 24 MW in 3.</summary>
    private static readonly Dictionary<string, double[]> References =
        new() { ["A"] = [0.5], ["E"] = [0.3], ["G"] = [0.2], ["H"] = [0.8] };

    [Theory]
    [InlineData(1)]
    [InlineData(0.8)]
    public void Upscale_ThePapersFourFarms_FollowsItsFormula(double utilisation) =>
        Assert.Equal((1 + (105 * utilisation / 138.4)) * 58.73, Megawatts(new([], utilisation, false), Tohoku)["total"], 9);

    [Fact]
    public void Upscale_BySubregion_ScalesEachByItsOwnRatio()
    {
        var megawatts = Megawatts(new([], 1, BySubregion: true), Tohoku);

        Assert.Equal(26.15 * 124.75 / 65.5, megawatts["1"], 9);
        Assert.Equal(8.58 * 63.9 / 42.9, megawatts["2"], 9);
        Assert.Equal(24 * 54.75 / 30, megawatts["3"], 9);
        Assert.Equal(megawatts["1"] + megawatts["2"] + megawatts["3"], megawatts["total"], 9);
    }

    [Fact]
    public void Upscale_SubregionWithNoReference_FollowsAllReferences()
    {
        var wider = new RegionDefinition("wider", new RegionSettings(), [.. Tohoku.Farms, In("4", "J", 50)]);
        Assert.Equal(50 * 58.73 / 138.4, Megawatts(new([], 1, BySubregion: true), wider)["4"], 9);
    }

    [Fact]
    public void Upscale_UnmeteredCapacity_CountsAsFreeFarms()
    {
        var larger = new RegionDefinition("larger", new RegionSettings { CapacityMw = 500 }, Tohoku.Farms);
        Assert.Equal((1 + (361.6 * 0.8 / 138.4)) * 58.73, Megawatts(new([], 0.8, false), larger)["total"], 9);
    }

    [Fact]
    public void Train_FreeFarmsProduceAKnownFractionOfTheReferences_RecoversIt()
    {
        var listed = Simulator.Create(new SimulationSettings(2, 15) { UnmeteredFarms = 0, Breakdowns = false });
        var capacity = listed.Definition.Farms.Sum(farm => farm.PeakCapacityMw);
        var share = listed.Measured(SeriesId.Total);
        var total = new Measurements(HourlySeries.Generate(share.Period, hour => share[hour] * (capacity + (0.7 * 300))));

        var region = new Region(
            listed.Definition, new Dictionary<string, Measurements>(listed.Power) { ["total"] = total }, listed.Weather)
            .WithSettings(settings => settings with { CapacityMw = capacity + 300 });

        Assert.Equal(0.7, ((CapacityUpscaling)region.Train("capacity-utilisation", share.Period.To, 6)).UtilisationRatio, 9);
    }

    [Fact]
    public void Train_ScaledFarm_TakesTheFarmThatFollowsTheTotal()
    {
        var listed = Simulator.Create(new SimulationSettings(3, 15) { UnmeteredFarms = 0 });
        var power = new Dictionary<string, Measurements>(listed.Power) { ["total"] = listed.Power["wf02"] };
        var model =
            (ScaledFarm)new Region(listed.Definition, power, listed.Weather).Train("scaled-farm", listed.MeasuredPeriod.To, 6);

        Assert.Equal("wf02", model.Farm.Curves.FarmId);
    }

    private static Farm In(string subregion, string id, double capacityMw) => new(id, capacityMw) { Subregion = subregion };

    private static Dictionary<string, double> Megawatts(CapacityUpscaling model, RegionDefinition region) => model
        .Upscale(region, References, new Period(new Hour(0), new Hour(1)))
        .ToDictionary(series => series.Key.Name, series => series.Value[0] * region.CapacityAt(series.Key, default));
}
