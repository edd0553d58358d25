using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Confirming;
using Windcast.Core.Simulation;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Confirming;

public sealed class ConfirmationTests
{
    private static readonly Region Region = Simulator.Create(new SimulationSettings(Farms: 3, Days: 36) { Breakdowns = false });
    private static readonly SelectionOptions Options = new() { Confirm = true, MaxFarms = 2, Horizon = 6 };

    [Theory]
    [InlineData("ensemble", false)]
    [InlineData("capacity", true)]
    public void Run_TestTrial_GivesWhatABacktestGives(string model, bool hasAllWeather)
    {
        var region = Region.WithSettings(
            settings => settings with { Model = model, Weather = hasAllWeather ? WeatherScope.All : WeatherScope.References });
        string[] farms = ["wf02"];
        var runner = new TrialRunner(region, SelectionProblem.Prepare(region, Options).Facts);

        var result = runner.Run(new Trial(farms, IsTest: true, 1) { LostFarm = "wf02" }, null, default);
        var backtest = new Backtest(region, new([model]) { Reference = farms, Origins = Origins.Runs, Horizon = 6 }).Run();

        Assert.Equal(backtest.Models[0].Overall.Nmae, result.Error, 1e-9);
        Assert.True(model != "ensemble" || result.ErrorWithLostMeter > result.Error, $"{result}");
    }

    [Fact]
    public void Confirm_OtherTestPower_ChangesNoValidationError()
    {
        var region = Region.WithSettings(settings => settings with { Model = "rpc" });
        var testFrom = Split.Create(region).Test.From;
        var before = Confirm(region);
        var after = Confirm(region.WithPower((_, hour, power) => hour < testFrom ? power : power / 2));

        Assert.Equal(
            before.Best.Select(best => best.Confirmed!.Validation), after.Best.Select(best => best.Confirmed!.Validation));
        Assert.Equal(before.Confirmation!.AllFarms.Validation, after.Confirmation!.AllFarms.Validation);
        Assert.NotEqual(before.Best[1].Confirmed!.Test, after.Best[1].Confirmed!.Test);
    }

    [Theory]
    [InlineData(12, 3, "1 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData(23, 9, "1 2 3 4 5 6 8 9 10 13 18 23")]
    public void ChooseSizes_AnyNumber_KeepsTheSmallestTheChosenAndTheLargest(int largest, int chosen, string expected) =>
        Assert.Equal(expected, string.Join(' ', TrialPlan.ChooseSizes([.. Enumerable.Range(1, largest)], chosen)));

    private static SelectionResult Confirm(Region region)
    {
        var problem = SelectionProblem.Prepare(region, Options);
        var runner = new TrialRunner(region, problem.Facts);

        return Search.FinishAndConfirm(
            problem, Search.RunSteps(problem, 1, null, default).State, default, trials => runner.RunAll(trials, null, default));
    }
}
