using MathNet.Numerics.Distributions;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Steps;
using Windcast.Core.Tests.Availability;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;
using static Windcast.Core.Tests.Availability.YoungRegion;

namespace Windcast.Core.Tests.Steps;

public class StepForecastsTests
{
    private static readonly Region Clean = YoungRegion.Region;
    private static readonly Farm First = Clean.Definition.Farms[0];

    [Fact]
    public void Split_ASteadyRise_IsAStraightLineFromTheLastReading()
    {
        // Quarter hours of 11, 12, 13… MW after a reading of 10 have these hourly means.
        var series =
            new SeriesForecast(SeriesId.Total, [.. Enumerable.Repeat(100.0, 6)], [12.5, 16.5, 20.5, 24.5, 28.5, 32.5], [])
            {
                WithinHour = new WithinHour(StartMw: 10, Spread: 0, Ceiling: 1),
            };
        var forecast = StepForecasts.Split(new Forecast(new Hour(0), "test", [], [series], 9, new(null, 6, [], [])), 15);

        Assert.Equal(
            Enumerable.Range(11, 12).Select(mw => (double)mw), forecast.Total.PowerMw[..12], (x, y) => Math.Abs(x - y) < 0.02);
        Assert.Equal(DateTime.UnixEpoch.AddMinutes(45), forecast.TimeAt(2));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(30)]
    public void Split_RandomNotices_KeepsEveryHoursMeanAndTheQuantilesOrder(int minutes)
    {
        foreach (var random in Enumerable.Range(1, 8).Select(seed => new Random(seed)))
        {
            var origin = Later.From + random.Next(Later.Length);
            var from = origin.Time.AddMinutes(random.Next(-100, 200));
            var outage =
                new Notice(First.Series, from, from.AddMinutes(random.Next(20, 900)), random.Next(2) * First.PeakCapacityMw / 3);
            var limit = outage with
            {
                Series = SeriesId.Total,
                Kind = NoticeKind.Limit,
                AvailableMw = random.Next(300),
                To =
                from.AddMinutes(100)
            };
            var hourly = Forecaster("rpc").Predict(
                Clean.WithNotices(outage with { Published = origin.Time }, limit with { Published = origin.Time }), origin);

            foreach (var (hours, steps) in hourly.Series.Zip(StepForecasts.Split(hourly, minutes).Series))
            {
                Assert.Equal(hours.PowerMw, steps.PowerMw.Chunk(60 / minutes).Select(hour => hour.Average()), (x, y) =>
                    Math.Abs(x - y) < 0.01);
                Assert.All(steps.CapacityMw.Index(), step =>
                {
                    double[] rising = [0, .. steps.QuantilesMw.Select(level => level[step.Index]), step.Item];
                    Assert.Equal(rising.Order(), rising);
                });
            }
        }
    }

    [Fact]
    public void Split_OutageFromTwentyPast_TakesThoseMinutesOnly()
    {
        var outage =
            new Notice(First.Series, Windy.Time.AddMinutes(80), Windy.Time.AddMinutes(165), 0) { Published = Windy.Time };
        var usual = StepForecasts.Split(Forecaster("rpc").Predict(Clean, Windy), 15).For(First.Id);
        var farm = StepForecasts.Split(Forecaster("rpc").Predict(Clean.WithNotices(outage), Windy), 15).For(First.Id);
        double[] expected = [1, 1, 1, 1, 1, 1 / 3.0, 0, 0, 0, 0, 0, 1, 1];

        Assert.Equal(
            expected, farm.PowerMw.Zip(usual.PowerMw, (mw, without) => mw / without).Take(13), (x, y) => Math.Abs(x - y) < 0.03);
        Assert.Equal(
            expected, farm.AvailableMw!.Take(13).Select(mw => mw / First.PeakCapacityMw), (x, y) => Math.Abs(x - y) < 1e-6);
        Assert.Equal(0, farm.QuantilesMw[^1][7]);
    }

    [Fact]
    public void Backtest_QuarterHourReadings_UsesTheLastOneAndCoversAsOftenAsItSays()
    {
        var region = Wandering();
        var options = new BacktestOptions(["ensemble"]) { Horizon = 3, TestFrom = new Hour(24 * 40) };
        var hourly = new Backtest(region, options).Run().Models[0];
        var blind = new Backtest(region.WithPower((_, _, mw) => mw), options).Run().Models[0];
        var stepped = new Backtest(region, options with { StepMinutes = 15 }).Run().Models[0];

        Assert.InRange(hourly.Horizons[0].Nmae / blind.Horizons[0].Nmae, 0.7, 0.9);
        Assert.Equal(4 * hourly.Overall.Count, stepped.Overall.Count);
        Assert.All(stepped.Steps, step => Assert.InRange(step.Nmae / step.PersistenceNmae, 0.8, 1.05));
        Assert.InRange(stepped.Quantiles!.Intervals.Single(interval => interval.Nominal == 80).Coverage, 74, 86);
    }

    [Fact]
    public void Backtest_StepsOnHourlyReadings_SaysWhyItCannot() => Assert.Contains(
        "no readings shorter than an hour",
        Assert.Throws<DataException>(() => new Backtest(Clean, new BacktestOptions(["rpc"]) { StepMinutes = 30 })).Message);

    /// <summary>One farm whose quarter hours are an autoregression, and no weather.</summary>
    private static Region Wandering()
    {
        var random = new Random(1);
        var quarters = new double[4 * 24 * 60];
        var deviation = 0.0;

        for (var index = 0; index < quarters.Length; index++)
        {
            deviation = (0.97 * deviation) + Normal.Sample(random, 0, 3);
            quarters[index] = 50 + deviation;
        }

        HourlySeries Quarter(int quarter) => new(new Hour(1), [.. quarters.Chunk(4).Select(hour => hour[quarter])]);

        var meter = new Measurements(new HourlySeries(new Hour(1), [.. quarters.Chunk(4).Select(hour => hour.Average())]))
        {
            Fine = new FineReadings(Quarter(3), [.. Enumerable.Range(0, 4).Select(Quarter)]),
        };

        return new Region(
            new RegionDefinition("test", new(), [new Farm("one", 100)]),
            new Dictionary<string, Measurements> { ["one"] = meter },
            new Dictionary<string, WindRun[]>());
    }
}
