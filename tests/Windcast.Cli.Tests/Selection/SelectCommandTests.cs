using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Selection;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Selection;

public sealed class SelectCommandTests : IAsyncLifetime, IDisposable
{
    private readonly ScratchFolder folder = new();

    public Task InitializeAsync() => ToolRun.Execute("simulate", folder["region"], "--farms", "5", "--days", "40", "--seed", "3");

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Select_Json_PrintsOneDocumentThatHonoursTheOptions()
    {
        var run = await Select(
            "--json", "--metric", "nrmse", "--horizon", "3", "--require", "wf04", "--exclude", "wf01", "--max-farms", "3");
        var best = run.Json.GetProperty("best").EnumerateArray().ToList();

        Assert.Equal(7, run.Json.GetProperty("subsetsEvaluated").GetInt64());
        Assert.Equal("wrapper", run.Json.GetProperty("options").GetProperty("method").GetString());
        Assert.Equal("nrmse", run.Json.GetProperty("options").GetProperty("metric").GetString());
        Assert.Contains("wf04", run.Json.GetProperty("chosen").EnumerateArray().Select(farm => farm.GetString()));
        Assert.Equal([1, 2, 3], best.Select(entry => entry.GetProperty("farms").GetArrayLength()));
        Assert.All(best, entry => Assert.InRange(entry.GetProperty("validation").GetDouble(), 1, 40));
        Assert.All(best, entry => Assert.InRange(entry.GetProperty("test").GetDouble(), 1, 40));
        Assert.DoesNotContain(
            "wf01", best.SelectMany(entry => entry.GetProperty("farms").EnumerateArray()).Select(farm => farm.GetString()));
    }

    [Fact]
    public async Task Select_All_PrintsTheMethodsSideBySideAndTheChoice()
    {
        var run = await Select("--method", "all", "--target", "nowcast");

        Assert.Matches("correlation.*mifs.*kmeans-geo.*kmeans-nwp.*wrapper.*exhaustive", run.Output);
        Assert.Matches(@"Chosen: wf0\d", run.Output);
    }

    [Fact]
    public async Task Select_ConfirmWithAllWeather_SaysHowLongItTakes_AndWhatTheMetersGive()
    {
        await File.WriteAllTextAsync(folder["region/region.json"], """{"model": "rpc"}""");
        var run = await Select("--confirm", "--weather", "all", "--max-farms", "1", "--horizon", "3");

        Assert.Contains("Confirming 2 sets takes 4 trainings of 'rpc'. Allow about 1 minute.", run.Error);
        Assert.Matches(@"This meter gives \d+\.\d\d%; all 5 give \d+\.\d\d%\.", run.Output);
        Assert.Contains("Weather alone", run.Output);
    }

    [Theory]
    [InlineData(2, "needs target forecast", "--confirm", "--target", "nowcast")]
    [InlineData(2, "A nowcast uses no weather", "--weather", "all", "--target", "nowcast")]
    [InlineData(1, "Use fewer folds", "--folds", "10")]
    [InlineData(2, "needs one of wrapper, exhaustive", "--method", "best")]
    [InlineData(2, "needs a number", "--beta", "much")]
    [InlineData(2, "Unknown farm 'wf99'", "--candidates", "wf99")]
    [InlineData(1, "Too little data", "--validate-from", "2025-01-05")]
    [InlineData(1, "is empty", "--validate-from", "2030-01-01", "--test-from", "2030-02-01")]
    public async Task Select_BadRequest_FailsWithItsCause(int exitCode, string cause, params string[] options)
    {
        var run = await Select(options);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [SkippableFact]
    public async Task Select_Ontario_FindsWhatBruteForceFinds()
    {
        var run = await ToolRun.Execute(
        [
            "select", SharedFolder.Require("data/ontario"),
            .. "--method exhaustive --max-farms 5 --target nowcast --raw".Split(' '),
            .. "--validate-from 2022-03-01 --test-from 2022-05-01 --json".Split(' '),
        ]);

        var best = run.Json.Deserialize<SelectionResult>(JsonFormat.Shown)!.Best;

        Assert.Equal([9.2197, 5.4539, 4.4451, 3.7482, 3.2940], best.Select(set => Math.Round(set.Validation, 4)));
        Assert.Equal(["erieau", "k2-wind"], best[1].Farms);
        Assert.Equal(["armow", "jericho", "kingsbridge", "railbed-south-kent", "sandusk-nanticoke"], best[4].Farms);
    }

    private Task<ToolRun> Select(params string[] options) => ToolRun.Execute(["select", folder["region"], .. options]);
}
