using Windcast.Core.Forecasting;
using Windcast.Core.Models.Ensemble;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Tests.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.Ensemble;

public class EnsembleModelTests
{
    private const int TrainingDays = 60;

    private static readonly Region Region = Simulator.Create(new SimulationSettings(Farms: 3, Days: 110, Seed: 2));
    private static readonly Region AllMetered =
        Simulator.Create(new SimulationSettings(Farms: 2, Days: 90) { UnmeteredFarms = 0 });
    private static readonly TrainedRegion Usual = Train(Region);

    /// <summary>An hour after the run of midnight has arrived.</summary>
    private static readonly Hour Origin = Usual.Until + (20 * Hour.PerDay) + 6;

    [Fact]
    public void Predict_UnseenDays_BeatsTheRpc() =>
        Assert.True(
            Usual.MeanError(SeriesId.Total) < 0.97 * new TrainedRegion(Region, "rpc", TrainingDays).MeanError(SeriesId.Total));

    [Fact]
    public void Predict_EveryFarmOnline_BeatsPersistenceInTheFirstHour()
    {
        var persistence = new TrainedRegion(AllMetered, "persistence", TrainingDays);

        Assert.True(Train(AllMetered).MeanError(SeriesId.Total, 1) < persistence.MeanError(SeriesId.Total, 1));
    }

    [Fact]
    public void Predict_Always_GivesTheTotalSubregionsAndReferences()
    {
        var forecast = Train(Region, new ModelInputs(["wf02"], UseOnline: false)).At(Origin);

        Assert.Equal(
            [SeriesId.Total, .. Region.Definition.Subregions, SeriesId.OfFarm("wf02")],
            forecast.Series.Select(one => one.Series));
        Assert.Equal(("ensemble", 48), (forecast.Model, forecast.Basis.CoveredHours));
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Train_Twice_GivesTheSameBytes() => Assert.Equal(Usual.Forecaster.Saved(), Train(Region).Forecaster.Saved());

    [Fact]
    public void Predict_AfterOtherData_IsWhatAFreshlyLoadedModelGives()
    {
        var changed = Region.LosingRuns((id, run) => id == "wf03" && run.Time > Origin - 30);
        var before = Usual.At(Origin);
        Usual.At(Origin + 30, changed);
        Usual.At(Origin - 30, changed);
        var after = Usual.At(Origin, changed);

        var view = RegionView.Nominal(changed, Usual.Forecaster.Options.Inputs, Origin);
        var fresh = Usual.Forecaster.Reloaded().Predict(view, Forecast.UsualLevels);

        Assert.NotEqual(before.Total.PowerMw, after.Total.PowerMw);
        Assert.Equal(fresh.Series.Select(series => series.QuantilesMw), after.Series.Select(series => series.QuantilesMw));
    }

    [Fact]
    public void Predict_AReferenceSilent_LosesLittle()
    {
        var silent = Region.LosingRuns((id, _) => id == "wf01").LosingPower((id, _) => id == "wf01");

        Assert.InRange(Usual.MeanError(SeriesId.Total, changed: silent) / Usual.MeanError(SeriesId.Total), 1, 1.4);
        Assert.Equal("ensemble", Usual.At(Origin, silent).Model);
        TrainedRegion.AssertWhole(Usual.At(Origin, silent));
    }

    [Fact]
    public void Predict_CapacityDoubles_ScalesFromThatHour()
    {
        var farm = Region.Definition.Farms[0];
        var doubled = farm.WithCapacities(new(null, farm.PeakCapacityMw), new(Origin + 10, 2 * farm.PeakCapacityMw));
        var grown = Region.WithFarmList(farms => farms.Skip(1).Prepend(doubled))
            .WithSettings(settings => settings with { CapacityMw = settings.CapacityMw + farm.PeakCapacityMw });

        double[] Power(Region region) => Usual.At(Origin, region).Series.Single(one => one.Series.Name == "wf01").PowerMw;

        Assert.Equal(
            Power(Region).Select((mw, index) => index < 10 ? mw : 2 * mw),
            Power(grown),
            (expected, actual) => Math.Abs(actual - expected) < 1e-6);
    }

    [Fact]
    public void Predict_AFarmLeftFarmsCsv_ForecastsTheRest()
    {
        var forecast = Usual.At(Origin, Region.WithFarmList(farms => farms.Skip(1)));

        Assert.Equal("ensemble", forecast.Model);
        Assert.DoesNotContain(forecast.Series, series => series.Series.Name == "wf01");
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Train_OutputNeverVaries_ForecastsThat()
    {
        var forecast = Train(AllMetered.WithPowerTimes((_, _) => 0)).At(Origin);

        Assert.InRange(forecast.Total.QuantilesMw[^1][10] / forecast.Total.CapacityMw[10], 0, 0.01);
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Train_ManyFarmsOnTwoWeeks_GivesThemAll()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 42, Days: 17) { UnmeteredFarms = 0 });
        var trained = new TrainedRegion(region, EnsembleModel.Name, days: 14);
        var forecast = trained.At(trained.Until + 6);

        Assert.Equal(42, forecast.Series.Count(series => series.Series.Kind == SeriesKind.Farm));
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Predict_OutputHasDropped_FollowsIt()
    {
        var derated = Region.WithPowerTimes((_, hour) => hour > Usual.Until ? 0.6 : 1);

        Assert.InRange(
            Usual.At(Origin, derated).Total.PowerMw[24..].Sum() / Usual.At(Origin).Total.PowerMw[24..].Sum(),
            0.6,
            0.92);
    }

    [Fact]
    public void Train_NoWeather_ForecastsFromPowerAlone()
    {
        var region = AllMetered.LosingRuns((_, _) => true);
        var trained = Train(region);
        var climatology = new TrainedRegion(region, "climatology", TrainingDays);

        Assert.Equal(("ensemble", 48), (trained.At(Origin).Model, trained.At(Origin).Basis.CoveredHours));
        Assert.True(trained.MeanError(SeriesId.Total, 3) < 0.5 * climatology.MeanError(SeriesId.Total, 3));
    }

    [Fact]
    public void Train_OddWeatherAndGaps_StillLearns()
    {
        static WindRun LowWithoutDirection(WindRun run) =>
            run with { Levels = [new WindLevel(37, run.Levels[0].Speed[..30], [.. Enumerable.Repeat(float.NaN, 30)])] };

        var weather = new Dictionary<string, WindRun[]>
        {
            ["wf01"] = [.. Region.Weather["wf01"].Select(LowWithoutDirection)],
            ["wf02"] = [.. Region.Weather["wf02"].Where(run => run.Time.OfDay == 0)],
        };

        var trained = Train(
            new Region(Region.Definition, Region.Power, weather).LosingPower((id, hour) => id == "wf02" || hour.Index % 7 == 0));

        Assert.True(trained.MeanError(SeriesId.Total) < 1.6 * Usual.MeanError(SeriesId.Total));
        TrainedRegion.AssertWhole(trained.At(Origin));
    }

    [Fact]
    public void Train_NoHistoryOfTheTotal_ScalesTheReferences()
    {
        var trained = Train(Region.LosingPower((id, _) => id == "total"));
        var forecast = trained.At(Origin);
        var farms = forecast.Series.Where(series => series.Series.Kind == SeriesKind.Farm).ToList();

        Assert.Equal(
            farms.Sum(farm => farm.PowerMw[5]) / farms.Sum(farm => farm.CapacityMw[5]),
            forecast.Total.PowerMw[5] / forecast.Total.CapacityMw[5],
            0.01);
        TrainedRegion.AssertWhole(forecast);
    }

    [Fact]
    public void Train_TwoDays_SaysWhatItLacks() =>
        Assert.Contains(
            "4 days of measurements",
            Assert.Throws<DataException>(() => new TrainedRegion(Region, EnsembleModel.Name, days: 2)).Message);

    private static TrainedRegion Train(Region region, ModelInputs? inputs = null) =>
        new(region, EnsembleModel.Name, TrainingDays, inputs);
}
