using Windcast.Testing;

namespace Windcast.Cli.Tests.Backtesting;

public class PublishedFigureTests
{
    /// <summary>The bounds leave room for another CPU's rounding, which acts like another seed.</summary>
    [SkippableFact]
    public async Task Backtest_EnsembleOnGefcom2012_HoldsTheFigureInTheManual()
    {
        var run = await ToolRun.Execute(
            "backtest", SharedFolder.Require("data/gefcom2012"), "--validate-from", "2010-04-01", "--test-from", "2010-07-01",
            "--test-to", "2010-12-30", "--origins", "runs", "--quantiles", "none", "--json");
        var overall = run.Json.GetProperty("models")[0].GetProperty("overall");

        Assert.InRange(overall.GetProperty("nmae").GetDouble(), 5.4, 5.53);
        Assert.InRange(overall.GetProperty("nrmse").GetDouble(), 7.3, 7.45);
    }
}
