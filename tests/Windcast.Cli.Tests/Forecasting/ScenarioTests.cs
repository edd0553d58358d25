using System.Globalization;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Forecasting;

public class ScenarioTests
{
    [Fact]
    public async Task Forecast_WithScenarios_WritesPathsThatAddUp_AndKeepsItsOwnQuantiles()
    {
        using var folder = await SimulateAsync();
        var run = await ToolRun.Execute(
            "forecast", folder["r"], "--model", "rpc", "--quantiles", "0.3", "--scenarios", "5",
            "--scenarios-out", folder["s.csv"], "--json");
        var lines = await File.ReadAllLinesAsync(folder["s.csv"]);
        var rows = lines.Skip(1).Select(line => line.Split(',')).ToList();

        double Sum(Func<string, bool> isWanted) =>
            rows.Where(row => row[3] == "5" && isWanted(row[2])).Sum(row => double.Parse(row[4], CultureInfo.InvariantCulture));

        Assert.Equal("origin,time,series,scenario,power_mw", lines[0]);
        Assert.Equal(run.Json.GetProperty("series").GetArrayLength() * 48 * 5, rows.Count);
        Assert.Equal(Sum(series => series == "total"), Sum(series => series.StartsWith("wf", StringComparison.Ordinal)), 1e-3);
        Assert.Equal(0.3, Assert.Single(run.Json.GetProperty("levels").EnumerateArray()).GetDouble());
        Assert.True(run.Json.TryGetProperty("ramps", out _));
    }

    [Fact]
    public async Task Backtest_WithScenarios_BeatsIndependentDraws_AndFindsRamps()
    {
        using var folder = await SimulateAsync();
        var run = await ToolRun.Execute(
            "backtest", folder["r"], "--model", "rpc", "--quantiles", "none", "--scenarios", "50", "--json");
        var scores = run.Json.GetProperty("models")[0].GetProperty("scenarios");

        double Score(string group, string name) => scores.GetProperty(group).GetProperty(name).GetDouble();

        Assert.True(Score("correlated", "variogramScore") < Score("independent", "variogramScore"));
        Assert.True(Score("correlated", "energyCoverage") > Score("independent", "energyCoverage"));
        Assert.InRange(Score("ramps", "brierSkill"), 0.1, 1);
    }

    [Theory]
    [InlineData("""{"ramps": {"percent": 0.2}}""", "a percentage of capacity from 1 to 100")]
    [InlineData("""{"ramps": {"probability": 50}}""", "a probability from 0.01 to 1")]
    [InlineData("""{"ramps": {"hours": 1.5}}""", "a whole number of hours")]
    public async Task Forecast_ABadThreshold_NamesIt(string settings, string cause)
    {
        using var folder = new ScratchFolder().Write("farms.csv", "farm,capacity_mw\na,10\n").Write("region.json", settings);
        Assert.Contains(cause, (await ToolRun.Execute("forecast", folder.Path)).Error);
    }

    [Fact]
    public async Task Backtest_ScenariosOfTwoModelsInOneFile_IsRefused()
    {
        using var folder = new ScratchFolder();
        var run = await ToolRun.Execute(
            "backtest", folder.Path, "--model", "rpc,persistence", "--scenarios-out", folder["s.csv"]);

        Assert.Contains("a single --model", run.Error);
    }

    private static async Task<ScratchFolder> SimulateAsync()
    {
        var folder = new ScratchFolder();
        await ToolRun.Execute("simulate", folder["r"], "--farms", "3", "--unmetered", "0", "--days", "80");
        return folder;
    }
}
