using MathNet.Numerics.Statistics;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;

namespace Windcast.Core.Tests.Simulation;

public class SimulatorTests
{
    private static readonly SimulationSettings Settings = new(Farms: 14, Days: 180, Seed: 4) { Breakdowns = false };
    private static readonly Region Region = Simulator.Create(Settings);

    private static double[] Total(SimulationSettings settings) =>
        Simulator.Create(settings).MeteredTotal!.PowerMw.Values.ToArray();

    [Fact]
    public void Create_TheSeed_DecidesTheRegion()
    {
        var small = Settings with { Farms = 3, Days = 5 };

        Assert.Equal(Total(small), Total(small));
        Assert.NotEqual(Total(small), Total(small with { Seed = 5 }));
    }

    [Fact]
    public void Create_Farms_AreLessCorrelatedTheFurtherApartTheyAre()
    {
        var farms = Region.Definition.Farms;
        var pairs = farms.SelectMany((first, index) => farms.Skip(index + 1).Select(second => (
            Km: first.Position!.Value.DistanceKm(second.Position!.Value),
            Correlation: Correlation.Pearson(
                Region.GetPower(first).PowerMw.Values.ToArray(), Region.GetPower(second).PowerMw.Values.ToArray()))));

        Assert.InRange(Correlation.Pearson(pairs.Select(pair => pair.Km), pairs.Select(pair => pair.Correlation)), -1, -0.8);
        Assert.InRange(Region.Measured(SeriesId.Total).Mean(Region.MeasuredPeriod), 0.2, 0.5);
    }

    [Fact]
    public void Create_Runs_AreWorseAtLongerLeads()
    {
        var farm = Region.Definition.Farms[0];
        var share = Region.Measured(farm.Series);
        double Error(int lead) =>
            Region.GetRuns(farm)
                .SkipLast(4)
                .Average(run => Math.Abs(TurbineCurve.Share(run.At(lead, 100).Speed) - share[run.Time + lead]));

        Assert.InRange(Error(48) / Error(1), 1.3, 4);
    }

    [Fact]
    public void Create_WithBreakdowns_LeavesGaps() => Assert.Contains(
        Simulator.Create(Settings with { Farms = 4, Breakdowns = true }).Power.Values, farm =>
            farm.PowerMw.Values.Contains(double.NaN));

    [Theory]
    [InlineData(2, 0)]
    [InlineData(18, 1)]
    [InlineData(25, 0.5)]
    [InlineData(28, 0)]
    public void TurbineCurve_CutsInAndOut(double speed, double share) => Assert.Equal(share, TurbineCurve.Share(speed), 0.001);
}
