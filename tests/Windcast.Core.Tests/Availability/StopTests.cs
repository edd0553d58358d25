using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Testing;
using static Windcast.Core.Tests.Availability.YoungRegion;

namespace Windcast.Core.Tests.Availability;

public class StopTests
{
    private static readonly Region Clean = YoungRegion.Region;
    private static readonly Farm First = Clean.Definition.Farms[0];

    private static Forecaster Ensemble => Forecaster("ensemble");

    [Fact]
    public void Predict_EveryFarmRuns_RarelyTellsOfAStop()
    {
        var forecasts = Later.Hours(7).Select(origin => Ensemble.Predict(Clean, origin)).ToList();

        Assert.InRange(forecasts.Average(forecast => forecast.Basis.Farms.Count), 0, 0.1);
    }

    [Theory]
    [InlineData("wf01", 1)]
    [InlineData("wf01", 3)]
    [InlineData("wf02", 1)]
    public void Predict_OneFarmStops_TheTotalLosesThatFarmAndNoMore(string farm, int hours)
    {
        var forecast = Ensemble.Predict(Clean.Scaling([farm], hour => hour > Windy - hours, 0), Windy);
        var lostMw = Ensemble.Predict(Clean, Windy).Total.PowerMw[0] - forecast.Total.PowerMw[0];
        var condition = Assert.Single(forecast.Basis.Farms);

        Assert.InRange(lostMw / Clean.Power[farm].PowerMw[Windy + 1], 0.7, 1.3);
        Assert.Equal((farm, FarmState.Stopped, Windy - hours + 1), (condition.Farm, condition.State, condition.Since));
        Assert.Equal([condition.Description], forecast.Basis.Fallbacks);
    }

    [Fact]
    public void Predict_AStop_HasQuantilesThatHoldBothOutcomes()
    {
        var farm = Ensemble.Predict(Clean.Scaling([First.Id], hour => hour > Windy - 3, 0), Windy).For(First.Id);

        Assert.Equal(0, farm.QuantilesMw[3][0]);
        Assert.Equal(0, farm.QuantilesMw[1][5]);
        Assert.InRange(farm.QuantilesMw[5][5] / farm.PotentialMw![5], 0.7, 1.3);
        Assert.InRange(farm.AvailableMw![0] / farm.CapacityMw[0], 0, 0.15);
        Assert.InRange(farm.AvailableMw[47] / farm.CapacityMw[47], 0.5, 0.95);
    }

    [Fact]
    public void Predict_FleetHasStoodStillForDays_ForecastsLittleAlthoughItsReadingsAreFlagged()
    {
        string[] all = [.. Clean.Definition.Farms.Select(farm => farm.Id)];
        var forecast = Ensemble.Predict(Clean.WithPowerTimes((_, hour) => hour > Windy - 72 ? 0 : 1), Windy);

        Assert.Equal(all, forecast.Basis.Farms.Where(farm => farm.State == FarmState.Stopped).Select(farm => farm.Farm));
        Assert.InRange(forecast.Total.PowerMw[0] / forecast.Total.CapacityMw[0], 0, 0.05);
        Assert.Contains(forecast.Basis.Fallbacks, sentence => sentence.StartsWith("Many farms", StringComparison.Ordinal));
    }

    [Fact]
    public void Predict_AThirdOfAFarmIsLeft_FollowsThatLevel()
    {
        var forecast = Ensemble.Predict(Clean.Scaling([First.Id], hour => hour > Windy - 3, 0.35), Windy);
        var condition = Assert.Single(forecast.Basis.Farms);

        Assert.Equal(FarmState.PartlyAvailable, condition.State);
        Assert.InRange(condition.AvailableMw / First.PeakCapacityMw, 0.25, 0.5);
        Assert.InRange(forecast.For(First.Id).PowerMw[0] / Clean.GetPower(First).PowerMw[Windy + 1], 0.3, 0.5);
    }

    [Theory]
    [InlineData(6, 0.75, 1)]
    [InlineData(60, 0, 0.3)]
    public void Predict_StopsInTheHistoryHadOneLength_ExpectsThatLength(int length, double minBack, double maxBack)
    {
        var history = Clean;

        foreach (var (index, farm) in Clean.Definition.Farms.Index())
        {
            history = history.Scaling([farm.Id], hour => hour < Until && (hour.Index + (50 * index)) % 300 < length, 0);
        }

        var forecaster = Core.Forecasting.Forecaster.Train(
            QualityCheck.Flag(history), new("rpc", ModelInputs.For(Clean.Definition), Until) { Horizon = 12 });
        var stopped = forecaster.Predict(history.Scaling([First.Id], hour => hour > Windy - 2, 0), Windy).For(First.Id);

        Assert.InRange(stopped.AvailableMw![11] / First.PeakCapacityMw, minBack, maxBack);
    }

    [Theory]
    [InlineData(double.NaN, "MeterSilent")]
    [InlineData(50, "MeterFaulty")]
    [InlineData(0.8, "MeterFaulty")]
    public void Predict_MeterFails_SaysSoAndTheFarmGoesOnProducing(double share, string state)
    {
        var broken =
            Clean.WithPower((name, hour, mw) => name == First.Id && hour > Windy - 3 ? share * First.PeakCapacityMw : mw);
        var forecast = Ensemble.Predict(broken, Windy);

        Assert.Equal(state, Assert.Single(forecast.Basis.Farms).State.ToString());
        Assert.InRange(forecast.Total.PowerMw[0] / Ensemble.Predict(Clean, Windy).Total.PowerMw[0], 0.93, 1.07);
    }

    [Fact]
    public void Predict_Raw_TakesNoReadingForAStop()
    {
        var raw = Clean.Scaling([First.Id], hour => hour > Windy - 3, 0).WithoutFlags();

        Assert.Empty(Ensemble.Predict(RegionView.Nominal(raw, Ensemble.Options.Inputs, Windy), []).Basis.Farms);
    }

    [Fact]
    public void Predict_OutageAnnounced_ScalesThatFarmAndLeavesItsPotential()
    {
        var notice =
            new Notice(First.Series, (Windy + 2).Time, (Windy + 5).Time, First.PeakCapacityMw / 4) { Published = Windy.Time };
        var before = Ensemble.Predict(Clean, Windy).For(First.Id);
        var after = Ensemble.Predict(Clean.WithNotices(notice), Windy).For(First.Id);
        var late = Ensemble.Predict(Clean.WithNotices(notice with { Published = Windy.Time.AddMinutes(1) }), Windy).For(First.Id);

        double[] Scaled(double[] values) => [.. values.Select((mw, index) => index is >= 2 and < 5 ? mw / 4 : mw)];

        Assert.Equal(Scaled(before.PowerMw), after.PowerMw, Near);
        Assert.Equal(Scaled(before.CapacityMw), after.AvailableMw!, Near);
        Assert.Equal(Scaled(before.QuantilesMw[1]), after.QuantilesMw[1], Near);
        Assert.Equal(before.PowerMw, after.PotentialMw!, Near);
        Assert.Equal(before.PowerMw, late.PowerMw);
    }

    [Fact]
    public void Predict_OutageUnderWayAsAnnounced_CorrectsOnThePotential()
    {
        var notice = new Notice(First.Series, (Windy - 30).Time, (Windy + 1).Time, First.PeakCapacityMw / 2);
        var halved = Clean.Scaling([First.Id], hour => hour > Windy - 30, 0.5).WithNotices(notice);
        var forecast = Ensemble.Predict(halved, Windy);

        Assert.Empty(forecast.Basis.Fallbacks);
        Assert.Equal(
            Ensemble.Predict(Clean, Windy).Total.PowerMw[1..], forecast.Total.PowerMw[1..], (x, y) => Math.Abs(x - y) < 0.01 * x);
    }

    [Theory]
    [InlineData("Outage")]
    [InlineData("Limit")]
    public void Predict_ReadingsExceedANotice_BelievesThemAndSaysSo(string kind)
    {
        var wrong = new Notice(First.Series, (Windy - 3).Time, (Windy + 6).Time, 0) { Kind = Enum.Parse<NoticeKind>(kind) };
        var next = wrong with { From = (Windy + 10).Time, To = (Windy + 12).Time, Published = Windy.Time };
        var forecast = Ensemble.Predict(Clean.WithNotices(wrong, next), Windy);

        Assert.Equal(FarmState.AboveNotice, Assert.Single(forecast.Basis.Farms).State);
        Assert.Contains("readings are believed", Assert.Single(forecast.Basis.Fallbacks));
        Assert.InRange(forecast.For(First.Id).PowerMw[0] / Clean.GetPower(First).PowerMw[Windy + 1], 0.8, 1.15);
        Assert.Equal(0, forecast.For(First.Id).PowerMw[10]);
    }

    [Fact]
    public void Predict_LimitOnTheTotal_CapsItsValueAndQuantiles()
    {
        var before = Ensemble.Predict(Clean, Windy).Total;
        var limitMw = before.PowerMw[0] / 2;
        var limit = new Notice(SeriesId.Total, Windy.Time, (Windy + 48).Time, limitMw) { Kind = NoticeKind.Limit };
        var after = Ensemble.Predict(Clean.WithNotices(limit), Windy).Total;

        Assert.Equal(before.PowerMw.Select(mw => Math.Min(mw, limitMw)), after.PowerMw, Near);
        Assert.Equal(before.QuantilesMw[5].Select(mw => Math.Min(mw, limitMw)), after.QuantilesMw[5], Near);
        Assert.All(after.AvailableMw!, mw => Assert.Equal(limitMw, mw, 9));
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-6;
}
