namespace Windcast.Cli.Tests.Shell;

public class ToolTests
{
    [Theory]
    [InlineData(2, "frobnicate", "frobnicate")]
    [InlineData(2, "no command 'selct'. Did you mean 'select'?", "selct", "nowhere")]
    [InlineData(2, "no command 'analyze'. Did you mean 'analyse'?", "analyze")]
    [InlineData(2, "no option '--modle'. Did you mean '--model'?", "backtest", "nowhere", "--modle", "rpc")]
    [InlineData(2, "no option '--modle'. Did you mean '--model'?", "backtest", "--modle=rpc")]
    [InlineData(2, "no option '-model'. Did you mean '--model'?", "forecast", "-model", "rpc", "nowhere")]
    [InlineData(2, "no option '--ref'. Did you mean '--reference'?", "forecast", "nowhere", "--ref", "a")]
    [InlineData(2, "check has no option '--colour'. See", "check", "nowhere", "--colour")]
    [InlineData(1, "-odd", "forecast", "--", "-odd")]
    [InlineData(2, "crystal-ball", "backtest", "nowhere", "--model", "crystal-ball")]
    [InlineData(2, "--test-from", "backtest", "nowhere", "--test-from", "next week")]
    [InlineData(2, "--horizon", "backtest", "nowhere", "--horizon", "169")]
    [InlineData(2, "--quantiles", "backtest", "nowhere", "--quantiles", "10,90")]
    [InlineData(2, "daily", "backtest", "nowhere", "--retrain", "daily")]
    [InlineData(2, "--farms", "simulate", "nowhere", "--farms", "0")]
    [InlineData(2, "--to-now", "simulate", "nowhere", "--to-now", "--start", "2025-03-01")]
    [InlineData(2, "--region", "upload", "nowhere")]
    [InlineData(2, "region's id", "upload", "nowhere", "--region", "../other")]
    [InlineData(2, "connection string", "export", "nowhere", "--region", "a", "--storage", "Not=valid")]
    [InlineData(2, "--listen", "serve", "--listen", "everywhere")]
    [InlineData(1, "nowhere", "forecast", "nowhere")]
    [InlineData(1, "nowhere", "demo", "nowhere", "--once")]
    public async Task RunAsync_ABadCommand_GivesOneLineThatNamesTheCause(int exitCode, string cause, params string[] arguments)
    {
        var run = await ToolRun.Execute(arguments);
        var line = Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => !line.EndsWith('…'));

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("error: ", line);
        Assert.Contains(cause, line);
    }

    [Fact]
    public async Task RunAsync_NoArguments_ListsEveryCommand()
    {
        var run = await ToolRun.Execute();

        Assert.All(
            "demo serve upload export simulate check forecast backtest select analyse".Split(),
            name => Assert.Contains($"  {name}", run.Output));
    }
}
