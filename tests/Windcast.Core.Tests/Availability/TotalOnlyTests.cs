using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Testing;
using static Windcast.Core.Tests.Availability.YoungRegion;

namespace Windcast.Core.Tests.Availability;

/// <summary>A region that meters only its total, an hour late, as the public sources give it.</summary>
public class TotalOnlyTests
{
    private static readonly Region Clean = YoungRegion.Region
        .With(power: YoungRegion.Region.Power.Where(one => one.Key == SeriesId.Total.Name).ToDictionary())
        .WithSettings(settings => settings with { TotalDelayHours = 1, Reference = null });

    private static readonly Forecaster Ensemble =
        Core.Forecasting.Forecaster.Train(Clean, new("ensemble", ModelInputs.For(Clean.Definition), Until));

    private static double UsualMw => Clean.MeteredTotal!.PowerMw[Windy + 1];

    [Fact]
    public void Predict_EveryFarmRuns_RarelyTellsOfAStop() =>
        Assert.InRange(Later.Hours(7).Average(origin => Ensemble.Predict(Clean, origin, []).Basis.Farms.Count), 0, 0.05);

    [Theory]
    [InlineData(3)]
    [InlineData(72)]
    public void Predict_TotalStandsStill_ForecastsLittleAndSaysWhy(int hours)
    {
        var forecast = Ensemble.Predict(Scaled(hours, 0), Windy);
        var condition = Assert.Single(forecast.Basis.Farms);

        Assert.Equal(("total", FarmState.Stopped), (condition.Farm, condition.State));
        Assert.Equal([condition.Description], forecast.Basis.Fallbacks);
        Assert.InRange(forecast.NowcastMw / UsualMw, 0, 0.1);
        Assert.InRange(forecast.Total.PowerMw[0] / UsualMw, 0, 0.2);
        Assert.InRange(forecast.Total.PotentialMw![0] / UsualMw, 0.6, 1.3);
    }

    [Fact]
    public void Predict_TotalAndItsOnlyMeteredFarmStandStill_TheOtherFarmsDoToo()
    {
        var both = Clean.With(power: YoungRegion.Region.Power.Where(one => one.Key is "total" or "wf01").ToDictionary());
        var forecast = Ensemble.Predict(both.WithPower((_, hour, mw) => hour > Windy - 12 ? 0 : mw), Windy);

        Assert.InRange(forecast.Total.PowerMw[0] / UsualMw, 0, 0.2);
    }

    [Fact]
    public void Predict_TotalIsCutToAThird_FollowsThatLevel()
    {
        var forecast = Ensemble.Predict(Scaled(4, 0.35), Windy);

        Assert.Equal(FarmState.PartlyAvailable, Assert.Single(forecast.Basis.Farms).State);
        Assert.InRange(forecast.Total.PowerMw[0] / UsualMw, 0.3, 0.55);
    }

    [Fact]
    public void Predict_StopThatHasNotArrivedYet_ChangesNothing() =>
        Assert.Equal(Ensemble.Predict(Clean, Windy).Total.PowerMw, Ensemble.Predict(Scaled(1, 0), Windy).Total.PowerMw);

    [Fact]
    public void Predict_LossThatNoticesAnnounced_IsNotCountedTwice()
    {
        Farm[] stopped = [.. Clean.Definition.Farms.Take(2)];
        var left = 1 - (stopped.Sum(farm => farm.PeakCapacityMw) / Clean.Definition.CapacityAt(SeriesId.Total, Windy));
        var region = Scaled(6, left).WithNotices(
            [.. stopped.Select(farm => new Notice(farm.Series, (Windy - 6).Time, (Windy + 9).Time, 0))]);
        var forecast = Ensemble.Predict(region, Windy);

        Assert.Empty(forecast.Basis.Farms);
        Assert.InRange(forecast.Total.PowerMw[0] / UsualMw / left, 0.85, 1.15);
    }

    [Fact]
    public void Predict_TotalAnHourOld_StillHasANowcast() =>
        Assert.InRange(Ensemble.Predict(Clean, Windy).NowcastMw / Clean.MeteredTotal!.PowerMw[Windy], 0.85, 1.15);

    private static Region Scaled(int hours, double factor) =>
        Clean.WithPower((_, hour, mw) => hour > Windy - hours ? factor * mw : mw);
}
