using System.Text.Json;
using Windcast.Core.Forecasting;
using Windcast.Core.Models.Ensemble;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Tests.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.Ensemble;

/// <summary>
/// The ensemble as users get it: from 150 days on it has trees, a second network and a learned size of its errors.
/// </summary>
public class LongHistoryTests
{
    private const int TrainingDays = 250;

    private static readonly Region Region =
        Simulator.Create(new SimulationSettings(Farms: 1, Days: 350, Seed: 6) { UnmeteredFarms = 1 })
        .WithFarms(farm => farm with { Subregion = null });

    private static readonly TrainedRegion Trained = new(Region, EnsembleModel.Name, TrainingDays);

    [Fact]
    public void Load_WhatWasSaved_HasEveryLearnerAndForecastsTheSame()
    {
        var loaded = Trained.Forecaster.Reloaded();
        var learner = ((EnsembleModel)loaded.Model).Weather!.Learners[0];
        var origin = Trained.Until + 500;

        Assert.Equal((5, 10), (learner.Shares.Trees.Length, learner.Shares.Networks.Length));
        Assert.NotNull(learner.ErrorScales);
        Assert.Equal(
            Json(Trained.At(origin)),
            Json(loaded.Predict(RegionView.Nominal(Region, loaded.Options.Inputs, origin), Forecast.UsualLevels)));
    }

    [Fact]
    public void Train_AnythingThatHadNotArrivedChanges_GivesTheSameForecast()
    {
        var settings = Region.Definition.Settings;
        var changed = Region
            .WithPower((series, hour, mw) => hour > Trained.Until - (series == "total" ? settings.TotalDelayHours : 0) ? 7 : mw)
            .LosingRuns((_, run) => run.Time + settings.NwpDelayHours > Trained.Until);
        var other = new TrainedRegion(changed, EnsembleModel.Name, TrainingDays);

        Assert.Equal(Json(Trained.At(Trained.Until)), Json(other.At(Trained.Until)));
        Assert.NotEqual(Json(Trained.At(Trained.Until + Hour.PerDay)), Json(other.At(Trained.Until + Hour.PerDay)));
    }

    [Fact]
    public void Predict_AHundredLaterDays_CoversAsOftenAsItSays() => Assert.InRange(Trained.Coverage(SeriesId.Total), 0.74, 0.86);

    private static string Json(Forecast forecast) => JsonSerializer.Serialize(forecast, JsonFormat.Stored);
}
