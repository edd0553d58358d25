using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Forecasting;

public class QuantileTests
{
    private static readonly TrainedRegion Rpc = TrainedRegion.Rpc;

    [Fact]
    public void Predict_AnyLevelsInAnyOrder_NeverCrossAndStayWithinCapacity()
    {
        foreach (var origin in Rpc.LaterOrigins.Take(40))
        {
            var forecast = Rpc.At(origin, levels: [0.925, 1e-6, 0.075, 0.5, 0.5000001, 0.999999, 0.5]);

            Assert.Equal([1e-6, 0.075, 0.5, 0.5000001, 0.925, 0.999999], forecast.Levels);
            TrainedRegion.AssertWhole(forecast);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void Predict_LevelOutOfRange_IsRefused(double level) =>
        Assert.Throws<UsageException>(() => Rpc.At(Rpc.Until, levels: [level]));

    [Fact]
    public void Predict_NoLevels_GivesTheSameExpectedValue()
    {
        var plain = Rpc.At(Rpc.Until + 500, levels: []);

        Assert.Empty(plain.Total.QuantilesMw);
        Assert.Equal(Rpc.At(Rpc.Until + 500).Total.PowerMw, plain.Total.PowerMw);
    }

    [Fact]
    public void Predict_UnseenDays_IntervalsCoverWhatTheySay()
    {
        SeriesId[] series = [SeriesId.Total, Rpc.Region.Definition.Subregions[0], Rpc.Region.Definition.Farms[1].Series];

        Assert.All(series, one => Assert.InRange(Rpc.Coverage(one), 0.75, 0.85));
    }

    [Fact]
    public void Predict_FurtherAheadOrAtMiddlingPower_IsWider()
    {
        var hours = Rpc.Outcomes(SeriesId.Total)
            .Select(hour => (
                hour.Index,
                Share: hour.Forecast.PowerMw[hour.Index] / hour.Forecast.CapacityMw[hour.Index],
                Width: TrainedRegion.Width(hour.Forecast, hour.Index)))
            .ToList();

        double Width(Func<int, double, bool> isWanted) =>
            hours.Where(hour => isWanted(hour.Index, hour.Share)).Average(hour => hour.Width);

        Assert.True(Width((index, _) => index > 35) > 1.2 * Width((index, _) => index < 2));
        Assert.True(Width((_, share) => share is > 0.4 and < 0.6) > 1.5 * Width((_, share) => share < 0.1));
    }

    [Fact]
    public void Predict_RecentErrorsHaveGrown_Widens()
    {
        var origin = Rpc.Until + (30 * Hour.PerDay);
        var drifted = Rpc.Region.WithPowerTimes((id, hour) => id == "total" && hour > Rpc.Until ? 0.3 : 1);
        var (usual, wary) = (Rpc.At(origin).Total, Rpc.At(origin, drifted).Total);

        Assert.Equal(usual.PowerMw, wary.PowerMw);
        Assert.True(TrainedRegion.Width(wary, 20) > 1.3 * TrainedRegion.Width(usual, 20));
    }

    [Fact]
    public void Predict_ErrorsHaveGrownOnlyAtHighPower_FollowsThemThere()
    {
        var total = Rpc.Region.Measured(SeriesId.Total);
        var drifted =
            Rpc.Region.WithPowerTimes((id, hour) => id == "total" && hour > Rpc.Until && total[hour] > 0.6 ? 0.8 : 1);

        var thirds = Rpc.Outcomes(SeriesId.Total, drifted).GroupBy(
            hour => (int)(3 * hour.Forecast.PowerMw[hour.Index] / hour.Forecast.CapacityMw[hour.Index]),
            hour => hour.Forecast.QuantilesMw[1][hour.Index] <= hour.Mw && hour.Mw <= hour.Forecast.QuantilesMw[5][hour.Index]);

        // The first weeks go by before the change can be measured.
        Assert.All(thirds, third => Assert.InRange(third.Average(isInside => isInside ? 1.0 : 0), 0.68, 0.88));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(24)]
    [InlineData(48)]
    [InlineData(72)]
    public void Predict_OnlyTheHistoryThatTheServiceLoads_GivesTheSameQuantiles(int hours)
    {
        var origin = Rpc.Until + (60 * Hour.PerDay) + hours + 23;
        var loaded = new Period(origin - RegionView.MemoryHours - QualityCheck.MemoryHours, origin + 1);
        var cut = Rpc.Region.LosingPower((_, hour) => !loaded.Contains(hour));

        Assert.Equal(
            Rpc.At(origin).Series.Select(one => one.QuantilesMw), Rpc.At(origin, cut).Series.Select(one => one.QuantilesMw));
    }

    [Fact]
    public void Predict_MeteredFarmsThatAreNoReferences_CoverWhatTheySay()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 5, Days: 120, Seed: 2));
        var trained = new TrainedRegion(region, "rpc", days: 60, new ModelInputs(["wf01", "wf02"]));

        var hours =
            from origin in trained.LaterOrigins
            let view = RegionView.Nominal(region, trained.Forecaster.Options.Inputs, origin)
            from farm in trained.Forecaster.Predict(view, [0.1, 0.9], allFarms: true).OtherFarms
            from index in Enumerable.Range(0, 24)
            let mw = Math.Max(0, region.Power[farm.Series.Name].PowerMw[origin + index + 1])
            where !double.IsNaN(mw)
            group farm.QuantilesMw[0][index] <= mw && mw <= farm.QuantilesMw[1][index] ? 1.0 : 0 by farm.Series;

        Assert.Equal([0.8, 0.8, 0.8], hours.Select(farm => farm.Average()), (first, second) => Math.Abs(first - second) < 0.08);
    }

    [Fact]
    public void Predict_NoHistoryOfTheTotal_CoversItByTheRegionalErrorFormula()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 12, Days: 240, Seed: 5));
        var blind = region.LosingPower((id, _) => id == "total");
        var trained = new TrainedRegion(blind, "capacity", days: 150, new ModelInputs(["wf01", "wf02", "wf03", "wf04", "wf05"]));
        var total = region.Measured(SeriesId.Total);

        var coverage =
            trained.LaterOrigins.Select(origin => trained.At(origin)).Average(forecast => Enumerable.Range(0, 36).Average(index =>
        {
            var mw = total[forecast.Origin + index + 1] * forecast.Total.CapacityMw[index];
            return forecast.Total.QuantilesMw[1][index] <= mw && mw <= forecast.Total.QuantilesMw[5][index] ? 1.0 : 0;
        }));

        Assert.InRange(coverage, 0.72, 0.88);
    }

    [Fact]
    public void Predict_TotalOnlyModel_DerivesSubregionsThatAddUp()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 6, Days: 40) { UnmeteredFarms = 0 });
        var trained = new TrainedRegion(region, "rpc-direct", days: 35);
        var forecast = trained.At(trained.Until);
        var parts = forecast.Series.Skip(1).ToList();

        Assert.Equal(region.Definition.Subregions, parts.Select(part => part.Series));
        Assert.All(
            forecast.Total.PowerMw.Index(),
            hour => Assert.Equal(hour.Item, parts.Sum(part => part.PowerMw[hour.Index]), 1e-6));
        TrainedRegion.AssertWhole(forecast);
    }
}
