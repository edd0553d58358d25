using System.Text.Json;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Tests.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models;

/// <summary>What every model in the catalog must do, now and when more are added.</summary>
public class EveryModelTests
{
    private static readonly Region Region = Simulator.Create(new SimulationSettings(Farms: 3, Days: 60, Seed: 5));
    private static readonly Hour TrainedAt = Region.MeasuredPeriod.From + (52 * Hour.PerDay);

    /// <summary>Two hours after a run's time, and so three before it arrives.</summary>
    private static readonly Hour Origin = TrainedAt + (3 * Hour.PerDay) + 2;

    public static TheoryData<string> Models => [.. ModelCatalog.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Backtest_AnythingThatHadNotArrivedChanges_GivesTheSameForecast(string model)
    {
        var settings = Region.Definition.Settings;

        // Persistence is the yardstick that is allowed the true total at the origin.
        var totalDelay = model == "persistence" ? 0 : settings.TotalDelayHours;
        var changed = Region
            .WithPower((series, hour, mw) => hour > Origin - (series == "total" ? totalDelay : 0) ? 7 : mw)
            .WithRuns((_, run) => run.Time + settings.NwpDelayHours <= Origin ? run : run with
            {
                Levels = [.. run.Levels.Select(level => level with { Speed = [.. level.Speed.Select(speed => 25 - speed)] })],
            });

        var original = Forecasts(Region, model);
        var altered = Forecasts(changed, model);

        Assert.Equal(original[Origin], altered[Origin]);
        Assert.NotEqual(original[Origin + 4], altered[Origin + 4]);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Load_WhatWasSaved_ForecastsTheSameWholeForecastWithinCapacity(string model)
    {
        var inputs = ModelInputs.For(Region.Definition);
        var forecaster = Forecaster.Train(Region, new TrainingOptions(model, inputs, TrainedAt));
        var view = RegionView.Nominal(Region, inputs, Origin);

        var forecast = forecaster.Reloaded().Predict(view, Forecast.UsualLevels);

        Assert.Equal(Json(forecaster.Predict(view, Forecast.UsualLevels)), Json(forecast));
        Assert.Equal(model, forecast.Model);
        Assert.Equal(48, forecast.Total.PowerMw.Length);
        Assert.All(forecast.Total.PowerMw, mw => Assert.InRange(mw, 0, forecast.Total.CapacityMw[0]));
    }

    private static Dictionary<Hour, string> Forecasts(Region region, string model)
    {
        var forecasts = new Dictionary<Hour, string>();
        var options = new BacktestOptions([model]) { TestFrom = Origin - 6, TestTo = Origin + 5, Origins = Origins.Hourly };

        void Keep(Forecast forecast) => forecasts[forecast.Origin] = Json(forecast);

        new Backtest(QualityCheck.Flag(region), options) { OnForecast = Keep }.Run();
        return forecasts;
    }

    private static string Json(Forecast forecast) => JsonSerializer.Serialize(forecast, JsonFormat.Stored);
}
