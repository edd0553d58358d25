using Windcast.Core.Forecasting;
using Windcast.Core.Models.Capacity;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models;

public class CapacityChangeTests
{
    private const int Horizon = 6;

    private static readonly Region Steady =
        Simulator.Create(new SimulationSettings(3, 30) { UnmeteredFarms = 0, Breakdowns = false });
    private static readonly Hour Trained = Steady.MeasuredPeriod.From + (20 * Hour.PerDay);

    /// <summary>A windy hour, so that a wrong scale shows.</summary>
    private static readonly Hour Origin =
        new Period(Trained, Trained + 120).Hours().MaxBy(hour => Steady.Measured(SeriesId.Total)[hour + 3]);

    public static TheoryData<string> Models =>
    [
        "ol-persistence", "capacity", "capacity-utilisation", "capacity-subregion", "scaled-farm",
        "fnn-single", "fnn-cascade", "fnn-cluster", "cluster-mlp",
    ];

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_FarmsJoinLeaveOrGrowAfterTraining_ScalesFromThatHour(string model)
    {
        var inputs = ModelInputs.For(Steady.Definition);
        var forecaster = Forecaster.Train(Steady, new TrainingOptions(model, inputs, Trained) { Horizon = Horizon });
        var change = Origin + 3;
        var capacity = Steady.Definition.CapacityAt(SeriesId.Total, Origin);
        var first = Steady.Definition.Farms[0];

        double[] Megawatts(Region region) => forecaster.Predict(RegionView.Nominal(region, inputs, Origin), []).Total.PowerMw;

        Region WithFirstAt(double mw) =>
            Steady.WithFarmList(farms => [first.WithCapacities(first.Capacities[0], new(change, mw)), .. farms.Skip(1)]);

        var before = Megawatts(Steady);
        var joined = Megawatts(Steady.WithFarmList(farms => [.. farms, new Farm("new", [new CapacityStep(change, capacity)])]));
        var shut = Megawatts(WithFirstAt(0));
        var doubled = Megawatts(WithFirstAt(2 * first.PeakCapacityMw));

        // The third hour ends at the moment of the change.
        Assert.All([joined, shut, doubled], changed => Assert.Equal(before[..3], changed[..3], (x, y) => Math.Abs(x - y) < 0.2));

        for (var index = 3; index < Horizon; index++)
        {
            Assert.Equal(2, joined[index] / before[index], tolerance: 0.3);
            Assert.Equal(first.PeakCapacityMw / capacity, 1 - (shut[index] / before[index]), tolerance: 0.1);
            Assert.Equal(before[index] - shut[index], doubled[index] - before[index], tolerance: 1e-9);
        }
    }

    [Fact]
    public void Train_FarmsDoubledDuringTheHistory_LearnsTheSameShares()
    {
        var change = Trained - 200;
        var grown = Steady
            .WithFarmList(
                farms => farms.Select(farm => farm.WithCapacities(farm.Capacities[0], new(change, 2 * farm.PeakCapacityMw))))
            .WithPowerTimes((_, hour) => hour <= change ? 1 : 2);

        foreach (var model in new[] { CapacityUpscaling.Name, "fnn-cascade" })
        {
            Assert.Equal(
                Steady.Train(model, Trained, Horizon).Predict(Steady.At(Origin), Horizon).Total,
                grown.Train(model, Trained, Horizon).Predict(grown.At(Origin), Horizon).Total,
                (steady, doubled) => Math.Abs(steady - doubled) < 1e-9);
        }
    }
}
