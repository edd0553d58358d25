using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Forecasting;

public class StepDownTests
{
    private static readonly TrainedRegion Rpc = TrainedRegion.Rpc;

    /// <summary>An hour after the run of midnight has arrived.</summary>
    private static readonly Hour Origin = Rpc.Until + (20 * Hour.PerDay) + 6;

    [Fact]
    public void Predict_NothingMissing_HasNoFallbacks()
    {
        var basis = Rpc.At(Origin).Basis;

        Assert.Equal((Origin - 6, 48), (basis.Run, basis.CoveredHours));
        Assert.Equal(["wf01", "wf02", "wf03", "wf04"], basis.References);
        Assert.Empty(basis.Fallbacks);
    }

    [Fact]
    public void Predict_BeyondTheRunsReach_FadesAndWidensWithoutAFallback()
    {
        var forecast = Rpc.At(Origin + 10);

        Assert.Equal(44, forecast.Basis.CoveredHours);
        Assert.Empty(forecast.Basis.Fallbacks);
        Assert.True(TrainedRegion.Width(forecast.Total, 47) > TrainedRegion.Width(forecast.Total, 43));
    }

    [Fact]
    public void Predict_LastRunMissing_UsesTheOneBefore()
    {
        var forecast = Rpc.At(Origin, Rpc.Region.LosingRuns((_, run) => run.Time == Origin - 6));

        Assert.Equal(("rpc", Origin - 18, 42), (forecast.Model, forecast.Basis.Run, forecast.Basis.CoveredHours));
        Assert.Contains((Origin - 18).ToString(), Assert.Single(forecast.Basis.Fallbacks));
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Predict_OneReferenceSilent_NamesItAndWidens()
    {
        var silent = Rpc.Region.LosingRuns((id, _) => id == "wf02").LosingPower((id, _) => id == "wf02");
        var forecast = Rpc.At(Origin, silent);

        double MeanWidth(Region region) =>
            Rpc.Outcomes(SeriesId.Total, region).Average(hour => TrainedRegion.Width(hour.Forecast, hour.Index));

        Assert.Equal(["wf01", "wf03", "wf04"], forecast.Basis.References);
        Assert.Equal(2, forecast.Basis.Fallbacks.Count(sentence => sentence.Contains("wf02")));
        Assert.True(MeanWidth(silent) > 1.05 * MeanWidth(Rpc.Region));
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Predict_NoRuns_FadesFromTheLatestPower()
    {
        var forecast = Rpc.At(Origin, Rpc.Region.LosingRuns((_, _) => true));

        Assert.Equal(("damped-persistence", 0), (forecast.Model, forecast.Basis.CoveredHours));
        Assert.Equal(forecast.NowcastMw, forecast.Total.PowerMw[0], 0.05 * forecast.Total.CapacityMw[0]);
        Assert.True(TrainedRegion.Width(forecast.Total, 47) > 2 * TrainedRegion.Width(forecast.Total, 0));
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Predict_NothingAtAll_IsClimatology()
    {
        var forecast = Rpc.At(Origin, Rpc.Region.LosingRuns((_, _) => true).LosingPower((_, _) => true));
        double[] history = [.. Rpc.Region.Measured(SeriesId.Total).Known(new Period(default, Rpc.Until - 23)).Order()];
        var capacity = forecast.Total.CapacityMw[0];

        Assert.Equal("climatology", forecast.Model);
        Assert.Empty(forecast.Basis.References);
        Assert.Equal(history.Average(), forecast.Total.PowerMw[10] / capacity, 0.005);
        Assert.Equal(history[history.Length * 9 / 10], forecast.Total.QuantilesMw[5][10] / capacity, 0.01);
    }

    [Fact]
    public void Predict_ModelThatIgnoresWeather_DoesNotMissIt()
    {
        var nielsen = new TrainedRegion(Rpc.Region, "nielsen", days: 30);

        Assert.Empty(nielsen.At(Origin, Rpc.Region.LosingRuns((_, _) => true)).Basis.Fallbacks);
        Assert.Equal("generic-curve", nielsen.At(Origin, Rpc.Region.LosingPower((_, _) => true)).Model);
    }

    [Theory]
    [InlineData(0, 0, 0.01)]
    [InlineData(8, 0.25, 0.4)]
    [InlineData(16, 0.85, 0.95)]
    [InlineData(35, 0, 0.01)]
    public void Untrained_OnlyFarmsAndOneRun_FollowsTheGenericCurve(float speed, double least, double most)
    {
        var definition =
            new RegionDefinition("new", new RegionSettings(), [new Farm("a", 10) { Subregion = "north" }, new Farm("b", 30)]);
        var run = new WindRun(Origin - 6, [new WindLevel(100, [.. Enumerable.Repeat(speed, 49)], new float[49])]);
        var region = new Region(
            definition,
            new Dictionary<string, Measurements>(),
            new Dictionary<string, WindRun[]> { ["a"] = [run], ["b"] = [run] });
        var inputs = ModelInputs.For(definition);

        var forecast =
            Forecaster.Untrained(inputs, Origin).Predict(RegionView.Live(region, inputs, Origin), Forecast.UsualLevels);

        Assert.Equal(("generic-curve", 42), (forecast.Model, forecast.Basis.CoveredHours));
        Assert.Equal(["total", "north", "a", "b"], forecast.Series.Select(series => series.Series.Name));
        Assert.Contains("generic power curve", Assert.Single(forecast.Basis.Fallbacks));
        Assert.InRange(forecast.Total.PowerMw[0] / 40, least, most);
        TrainedRegion.AssertWhole(forecast);
    }
}
