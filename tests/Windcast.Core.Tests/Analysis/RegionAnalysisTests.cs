using Windcast.Core.Analysis;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Xunit.Abstractions;

namespace Windcast.Core.Tests.Analysis;

public class RegionAnalysisTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Run_FormulaFittedOnAThirdOfTheFarms_IsWithinATenthOfTheMeasuredError(int seed)
    {
        var region = Simulator.Create(new SimulationSettings(24, 100, seed));
        var result = new RegionAnalysis(region, new() { Horizon = 24, TestFrom = region.MeasuredPeriod.From + 1200 }).Run();
        var check = result.RegionalError;

        output.WriteLine($"{check}");
        Assert.Equal(8, result.Options.Reference!.Count);
        Assert.InRange(check.Formula / check.Measured, 0.9, 1.1);
        Assert.InRange(check.Measured / check.MeanFarm, 0.4, 0.85);
        Assert.All(
            result.MeteredShares.Where(share => share.Farms >= 4), share =>
                Assert.InRange(share.Formula / share.Nrmse, 0.75, 1.25));
    }

    [Fact]
    public void Run_TwoSwingingFarmsAndNoWeather_GivesPersistencesErrorsWorkedByHand()
    {
        // Every hour one farm moves by 60% of 30 MW and the other by 20% of 10 MW the other way: 16 of 40 MW together.
        var period = new Period(Hour.Parse("2026-01-01"), Hour.Parse("2026-02-01"));

        Measurements Swing(double even, double odd) =>
            new(HourlySeries.Generate(period, hour => hour.Index % 2 == 0 ? even : odd));

        var region = new Region(
            new RegionDefinition("made", new RegionSettings(), [new("a", 30), new("b", 10)]),
            new Dictionary<string, Measurements> { ["a"] = Swing(6, 24), ["b"] = Swing(6, 4) },
            new Dictionary<string, WindRun[]>());

        var result = new RegionAnalysis(region, new() { Horizon = 1 }).Run();

        Assert.Equal("persistence", result.Options.Model);
        Assert.Equal(-1, Assert.Single(result.Pairs).Correlation, 9);
        Assert.Equal(40, result.Smoothing[0].Model.FarmNmae, 9);
        Assert.Equal(40, result.Smoothing[0].Model.RegionNmae, 9);
        Assert.Equal([75, 100], result.MeteredShares.Select(share => share.Percent));
        Assert.Equal([50, 40], result.MeteredShares.Select(share => Math.Round(share.Nmae, 9)));
        Assert.Equal(10, result.Nowcast.ByCapacityNmae, 9);
        Assert.Equal(0, result.Nowcast.Nmae, tolerance: 0.1);
        Assert.Contains(result.Notes, note => note.Contains("NWP"));
        Assert.Contains(result.Notes, note => note.Contains("positions"));
    }

    [Fact]
    public void Benefit_RegionErrsAQuarterLess_Is25() => Assert.Equal(25, new Smoothing(FarmNmae: 12, RegionNmae: 9).Benefit);
}
