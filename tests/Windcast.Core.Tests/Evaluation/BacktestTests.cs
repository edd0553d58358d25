using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Core.Tests.Evaluation;

public class BacktestTests
{
    private static readonly Region Region = Simulator.Create(new SimulationSettings(Farms: 4, Days: 120, Seed: 2));
    private static readonly Hour TestFrom = Hour.Parse("2025-03-20");

    private static BacktestOptions Options(params string[] models) => new(models) { TestFrom = TestFrom, Quantiles = [] };

    [Fact]
    public void Run_Persistence_MatchesAPlainLoop()
    {
        var total = Region.MeteredTotal!.PowerMw;
        var errors =
            from origin in new Period(TestFrom + 5, Region.MeasuredPeriod.To).Hours(12)
            from ahead in Enumerable.Range(1, 48)
            select Math.Abs(total[origin + ahead] - total[origin]);

        var scores = new Backtest(Region, Options("persistence")).Run().Models[0].Overall;

        Assert.Equal(
            100 * errors.Where(double.IsFinite).Average() / Region.Definition.Settings.CapacityMw!.Value, scores.Nmae, 1e-9);
        Assert.Equal(0, scores.Improvement, 1e-9);
    }

    [Fact]
    public void Run_RpcAgainstTheBaselines_LeadsSignificantly()
    {
        var result = new Backtest(Region, Options("climatology", "rpc", "nielsen")).Run();

        Assert.InRange(result.Models[1].Overall.Improvement, 50, 100);
        Assert.Equal(
            [("rpc", "climatology", true), ("rpc", "nielsen", true)],
            result.Comparisons.Select(c => (c.Better, c.Worse, c.Significant)));
    }

    [Theory]
    [InlineData("rpc")]
    [InlineData("rpc-direct")]
    public void Run_WithOnlinePower_IsBetterInTheFirstHour(string model)
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 4, Days: 120, Seed: 2) { UnmeteredFarms = 0 });
        double FirstHour(bool online) =>
            new Backtest(region, Options(model) with { UseOnline = online, Origins = Origins.Hourly, Horizon = 3 })
                .Run()
                .Models[0].Horizons[0].Nmae;

        Assert.InRange(FirstHour(online: true), 0, 0.9 * FirstHour(online: false));
    }

    [Theory]
    [InlineData(nameof(Retrain.Never), "2025-03-20")]
    [InlineData(nameof(Retrain.Monthly), "2025-03-20 2025-04-01")]
    [InlineData(nameof(Retrain.Weekly), "2025-03-20 2025-03-27 2025-04-03")]
    public void Run_Retraining_ChangesTheModelOnItsDays(string retrain, string days)
    {
        var forecasts = new List<Forecast>();
        var options = Options("climatology") with { Retrain = Enum.Parse<Retrain>(retrain), TestTo = Hour.Parse("2025-04-08") };
        new Backtest(Region, options) { OnForecast = forecasts.Add }.Run();

        Assert.Equal(
            days, string.Join(' ', forecasts.DistinctBy(f => f.Total.PowerMw[0]).Select(f => f.Origin.ToString()[..10])));
    }

    [Fact]
    public void Run_RpcWithoutWeather_SaysWhatIsLacking()
    {
        var backtest = new Backtest(Region.WithRuns((_, _) => null), Options("rpc"));

        Assert.Contains("NWP", Assert.Throws<DataException>(() => backtest.Run()).Message);
    }

    [Fact]
    public void Constructor_BadDates_SaysWhatIsWrong()
    {
        Assert.Throws<UsageException>(() => new Backtest(Region, Options("rpc") with { ValidateFrom = TestFrom + 24 }));
        Assert.Contains(
            "no origin",
            Assert.Throws<DataException>(() => new Backtest(Region, Options("rpc") with { TestFrom = TestFrom + 9000 })).Message);
    }
}
