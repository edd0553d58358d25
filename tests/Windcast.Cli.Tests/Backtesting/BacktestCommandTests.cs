using System.Text.Json;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Backtesting;

public class BacktestCommandTests
{
    private static readonly string[] PeersSplit =
        [
            "--validate-from", "2010-04-01", "--test-from", "2010-07-01", "--test-to", "2010-12-30",
            "--origins", "runs", "--quantiles", "none", "--json",
        ];

    private static double Nmae(ToolRun run, int model) => Overall(run, model).GetProperty("nmae").GetDouble();

    private static JsonElement Overall(ToolRun run, int model) => run.Json.GetProperty("models")[model].GetProperty("overall");

    [SkippableFact]
    public async Task Backtest_Gefcom2012_MatchesThePeers()
    {
        var folder = SharedFolder.Require("data/gefcom2012");
        var baselines = await ToolRun.Execute(["backtest", folder, "--model", "persistence,climatology", "--raw", .. PeersSplit]);

        Assert.Equal(17_472, Overall(baselines, 0).GetProperty("count").GetInt32());
        Assert.Equal(17.31, Nmae(baselines, 0), 0.005);
        Assert.Equal(19.58, Nmae(baselines, 1), 0.005);
        Assert.InRange(Nmae(await ToolRun.Execute(["backtest", folder, "--model", "rpc", .. PeersSplit]), 0), 7.4, 7.85);
        Assert.InRange(
            Nmae(await ToolRun.Execute(["backtest", folder, "--model", "rpc", "--no-online", .. PeersSplit]), 0), 7.7, 8.1);
    }

    [Fact]
    public async Task Backtest_Out_WritesEveryForecast_WithAFormulaKeptAsText()
    {
        using var folder = new ScratchFolder();
        await ToolRun.Execute("simulate", folder["region"], "--farms", "2", "--days", "30");

        foreach (var file in Directory.GetFiles(folder["region"], "*.csv", SearchOption.AllDirectories))
        {
            await File.WriteAllTextAsync(file, (await File.ReadAllTextAsync(file)).Replace("wf01", "=1+1"));
        }

        var run = await ToolRun.Execute(
            "backtest",
            folder["region"],
            "--model",
            "rpc",
            "--horizon",
            "2",
            "--quantiles",
            "0.9,0.1",
            "--test-from",
            "2025-01-29",
            "--out",
            folder["out.csv"]);
        var rows = (await File.ReadAllLinesAsync(folder["out.csv"])).Select(line => line.Split(',')).ToList();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["origin", "time", "model", "series", "power_mw", "q0.1", "q0.9"], rows[0]);
        Assert.Equal(["2025-01-29T05:00Z", "2025-01-29T06:00Z", "rpc", "total"], rows[1][..4]);
        Assert.Equal(4 * 2, rows.Count(row => row[3] == "'=1+1"));
    }
}
