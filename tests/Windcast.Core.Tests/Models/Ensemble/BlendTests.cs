using MathNet.Numerics.Distributions;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Tests.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.Ensemble;

/// <summary>Several weather providers, rivals, and a week ahead.</summary>
public class BlendTests
{
    private const int TrainingDays = 50;

    private static readonly Region Plain =
        Simulator.Create(new SimulationSettings(Farms: 1, Days: 75, Seed: 2) { UnmeteredFarms = 0 });
    private static readonly Hour Until = Plain.MeasuredPeriod.From + (TrainingDays * Hour.PerDay);
    private static readonly Hour Origin = Until + 102;

    private static readonly Region Both = Plain.With(
        providers: [NoisyProviders.Create(Plain, "a", 1, 0.25),
            NoisyProviders.Create(Plain, "b", 2, 0.25, 1.25) with { DelayHours = 8 }]);

    private static readonly Lazy<TrainedRegion> Blended = new(() => new TrainedRegion(Both, "ensemble", TrainingDays));

    [Fact]
    public void Train_TwoProvidersWithIndependentErrors_BeatsEitherAndSurvivesTheLossOfOne()
    {
        var onlyB = Both.OnlyProviders(["b"]);
        var alone = new TrainedRegion(onlyB, "ensemble", TrainingDays).MeanError(SeriesId.Total, horizon: 24);

        Assert.InRange(Blended.Value.MeanError(SeriesId.Total, horizon: 24) / alone, 0.5, 0.95);
        Assert.InRange(Blended.Value.MeanError(SeriesId.Total, horizon: 24, changed: onlyB) / alone, 0.9, 1.06);
    }

    [Fact]
    public void Predict_OneProviderIsLate_NamesItAndStaysTheEnsemble()
    {
        var late = Both.With(providers: [Both.Providers[0].Where(run => run < Origin - 24), Both.Providers[1]]);
        var forecast = Blended.Value.At(Origin, late);

        Assert.Empty(Blended.Value.At(Origin).Basis.Fallbacks);
        Assert.Equal("ensemble", forecast.Model);
        Assert.Equal([("a", true), ("b", false)], forecast.Basis.Providers.Select(use => (use.Name, use.Late)).Order());
        Assert.Contains("run of 'a' is missing", Assert.Single(forecast.Basis.Fallbacks));
    }

    [Fact]
    public void Predict_EachProvider_IsSeenOnlyAfterItsOwnDelay()
    {
        var arrived = Both.With(providers: Both.Providers.Select(one => one.Where(run => run + one.DelayHours <= Origin)));
        var reloaded = Blended.Value.Forecaster.Reloaded();
        var forecast = reloaded.Predict(RegionView.Nominal(arrived, reloaded.Options.Inputs, Origin), Forecast.UsualLevels);

        Assert.Equal([Origin - 6, Origin - 18], forecast.Basis.Providers.OrderBy(use => use.Name).Select(use => use.Run!.Value));
        Assert.Equal(Blended.Value.At(Origin).Total.QuantilesMw, forecast.Total.QuantilesMw);
    }

    [Fact]
    public void Predict_TheDefaultProviderIsGone_AnotherStandsInOnlyForAModelThatKnewNoNames()
    {
        var renamed = Plain.With(providers: [Plain.FirstProvider with { Name = "b" }]);
        var single = new TrainedRegion(Plain, "rpc", TrainingDays);
        var blended = new TrainedRegion(Plain.With(providers: [Plain.FirstProvider, Both.Providers[1]]), "ensemble", days: 20);

        Assert.Equal(single.At(Origin).Total.PowerMw, single.At(Origin, renamed).Total.PowerMw);
        Assert.Equal(["No weather run reaches the hours ahead."], blended.At(Origin, Both.OnlyProviders(["b"])).Basis.Fallbacks);
    }

    [Fact]
    public void Train_AProviderAddedLately_CountsLessThanOneWithTheWholeHistory()
    {
        static double WeightOfSecond(Forecaster forecaster) =>
            ((Core.Models.Ensemble.EnsembleModel)forecaster.Model).Blend!.Sources[1].Weights[0];

        var young = Both.With(providers: [Both.Providers[0], Both.Providers[1].Where(run => run > Until - (8 * Hour.PerDay))]);

        Assert.InRange(WeightOfSecond(Blended.Value.Forecaster), 0.3, 0.7);
        Assert.InRange(WeightOfSecond(new TrainedRegion(young, "ensemble", TrainingDays).Forecaster), 0.02, 0.3);
    }

    [Fact]
    public void Train_APapersModel_TakesTheBetterProvider()
    {
        var region =
            Plain.With(providers: [NoisyProviders.Create(Plain, "a", 1, 0.4), NoisyProviders.Create(Plain, "b", 2, 0.02, 1.25)]);
        var trained = new TrainedRegion(region, "rpc", TrainingDays);

        Assert.Equal("b", Assert.Single(trained.At(Origin).Basis.Providers).Name);
        Assert.Equal(
            new TrainedRegion(region.OnlyProviders(["b"]), "rpc", TrainingDays).At(Origin).Total.PowerMw,
            trained.At(Origin).Total.PowerMw,
            (alone, chosen) => Math.Abs(alone - chosen) < 0.5);
    }

    [Fact]
    public void Backtest_AGoodRivalAndAUselessOne_BlendsInTheGoodOneAndScoresBothWays()
    {
        var region = Plain.With(rivals: [MakeRival("good", 0.08), MakeRival("useless", 5)]);
        var options =
            new BacktestOptions(["ensemble", "rival:good"]) { TestFrom = Until, Origins = Origins.Runs, Quantiles = [] };
        var result = new Backtest(region, options).Run();
        var (ours, theirs) = (result.Models[0], result.Models[1]);

        Assert.Equal(["good"], ours.Rivals);
        Assert.InRange(ours.Overall.Nmae / ours.WithoutRivals!.Nmae, 0.3, 0.9);
        Assert.Equal(theirs.Horizons.Select(one => one.Count), ours.Horizons.Select(one => one.Count));
        Assert.Equal(0, ours.Horizons[40].Count);
        Assert.InRange(theirs.Overall.Nmae, 4, 6.5);
    }

    [Fact]
    public void Predict_Rival_IsSeenOnlyOnceIssuedAndNotWhereTheSettingForbidsIt()
    {
        var rival = MakeRival("good", 0.08);
        var trained = new TrainedRegion(Plain.With(rivals: [rival]), "ensemble", TrainingDays);
        var issued = rival with
        {
            Issues =
            rival.Issues.ToDictionary(one => one.Key, one => Array.FindAll(one.Value, issue => issue.Issued <= Origin.Time))
        };
        var forecast = trained.At(Origin);
        var off = Plain.WithSettings(settings => settings with { BlendRivals = false });
        var forbidden = trained.At(Origin, off.With(rivals: [rival]));

        Assert.Equal(["good"], forecast.Basis.Rivals);
        Assert.Equal(forecast.Total.PowerMw, trained.At(Origin, Plain.With(rivals: [issued])).Total.PowerMw);
        Assert.Empty(forbidden.Basis.Rivals);
        Assert.Equal(forecast.WithoutRivalsMw, forbidden.Total.PowerMw);
    }

    [Theory]
    [InlineData("ensemble")]
    [InlineData("rpc")]
    public void Predict_AWeekAhead_UsesTheWholeOfALongRun(string model)
    {
        var region = NoisyProviders.Lengthen(Plain, 180);
        var forecaster =
            Forecaster.Train(region, new(model, ModelInputs.For(region.Definition), Until) { Horizon = 168 }).Reloaded();
        var total = region.Measured(SeriesId.Total);
        var forecasts = new Period(Until, Until + 240).Hours(24)
            .Select(origin => forecaster.Predict(RegionView.Nominal(region, forecaster.Options.Inputs, origin), [0.5]))
            .ToList();

        double LastDaysError(Func<Forecast, int, double> share) => forecasts
            .SelectMany(forecast =>
                Enumerable.Range(144, 24).Select(index => share(forecast, index) - total[forecast.Origin + index + 1]))
            .Where(double.IsFinite)
            .Average(Math.Abs);

        Assert.All(forecasts, forecast => Assert.Equal(168, forecast.Basis.CoveredHours));
        Assert.True(
            LastDaysError((forecast, index) => forecast.Total.PowerMw[index] / forecast.Total.CapacityMw[index])
            < 0.7 * LastDaysError((_, _) => total.Mean(total.Period)));
    }

    /// <summary>It is issued each midnight for 36 hours, and is the truth with a normal error, in shares of capacity.</summary>
    private static Rival MakeRival(string name, double error)
    {
        var random = new Random(7);
        var farm = Plain.Definition.Farms[0];

        RivalIssue Issue(Hour at) => new(at.Time, HourlySeries.Generate(
            new Period(at + 1, at + 37),
            hour => Math.Clamp(Plain.GetPower(farm).PowerMw[hour] + Normal.Sample(random, 0, error * farm.PeakCapacityMw), 0,
                farm.PeakCapacityMw)));

        return new Rival(name, new Dictionary<string,
            RivalIssue[]>
        { [farm.Id] = [.. Plain.MeasuredPeriod.Hours(Hour.PerDay).Select(Issue)] });
    }
}
