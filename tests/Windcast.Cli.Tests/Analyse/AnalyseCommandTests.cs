using Windcast.Core.Simulation;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Analyse;

public sealed class AnalyseCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public AnalyseCommandTests() => CleanFolder.Write(Simulator.Create(new SimulationSettings(4, 30)), folder.Path);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Analyse_Json_HoldsEveryStudy()
    {
        var json = (await ToolRun.Execute("analyse", folder.Path, "--json", "--horizon", "12", "--reference", "WF02,wf03")).Json;

        Assert.Equal(
            ["wf02", "wf03"], json.GetProperty("options").GetProperty("reference").EnumerateArray().Select(id => id.GetString()));
        Assert.Equal(6, json.GetProperty("pairs").GetArrayLength());
        Assert.Equal(4, json.GetProperty("meteredShares").GetArrayLength());
        Assert.Equal(12, json.GetProperty("smoothing").GetArrayLength());
        Assert.InRange(json.GetProperty("curve").GetProperty("a").GetDouble(), 0, 1);
        Assert.InRange(json.GetProperty("regionalError").GetProperty("formula").GetDouble(), 1, 20);
        Assert.InRange(json.GetProperty("nowcast").GetProperty("nmae").GetDouble(), 0.1, 20);
    }

    [Fact]
    public async Task Analyse_Tables_NameEveryStudy()
    {
        var run = await ToolRun.Execute("analyse", folder.Path);
        Assert.All(
            new[] { "exp(−d/", "by the formula", "Metered %", "Benefit %", "Nowcast" }, text =>
                Assert.Contains(text, run.Output));
    }

    [Theory]
    [InlineData("--model", "nielsen", 2, "does not forecast farms")]
    [InlineData("--reference", "nowhere", 2, "Unknown farm")]
    [InlineData("--test-from", "2025-01-30", 1, "too few measurements")]
    public async Task Analyse_ImpossibleRequest_SaysWhy(string option, string value, int exitCode, string reason)
    {
        var run = await ToolRun.Execute("analyse", folder.Path, option, value);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(reason, run.Error);
    }
}
