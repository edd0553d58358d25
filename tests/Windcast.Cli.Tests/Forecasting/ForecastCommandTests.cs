using System.Text.Json;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Forecasting;

public class ForecastCommandTests
{
    [Fact]
    public async Task Forecast_Persistence_RepeatsTheTotalAtTheOrigin()
    {
        using var folder = new ScratchFolder()
            .Write("farms.csv", "farm,capacity_mw\na,10\nb,10\n")
            .Write("power/p.csv", "time,a,b\n2025-01-01T01:00Z,1,2\n2025-01-01T02:00Z,3,4\n2025-01-01T03:00Z,5,6\n");

        var run = await ToolRun.Execute("forecast", folder.Path, "--model", "persistence", "--at", "2025-01-01T02:00Z", "--json");

        Assert.Equal(
            Enumerable.Repeat(7.0, 48),
            run.Json.GetProperty("series")[0].GetProperty("powerMw").EnumerateArray().Select(mw => mw.GetDouble()));
        Assert.Equal(7, run.Json.GetProperty("nowcastMw").GetDouble());
    }

    [Fact]
    public async Task Forecast_AllFarms_AddsTheOtherFarms_WhichCompleteTheTotal()
    {
        var hours = new Period(Hour.Parse("2025-01-01"), Hour.Parse("2025-01-15")).Hours();
        using var folder = new ScratchFolder()
            .Write("farms.csv", "farm,capacity_mw\na,30\nb,60\n")
            .Write("region.json", """{"reference": ["a"]}""")
            .Write("power/p.csv", "time,a,b\n" + string.Concat(hours.Select(hour => $"{hour},{hour.OfDay},{2 * hour.OfDay}\n")));

        async Task<Dictionary<string, double[]>> PowerAsync(params string[] options) =>
            (await ToolRun.Execute(["forecast", folder.Path, "--json", .. options])).Json.GetProperty("series").EnumerateArray()
                .ToDictionary(
                    one => one.GetProperty("name").GetString()!, one => one.GetProperty("powerMw").Deserialize<double[]>()!);

        var (usual, all) = (await PowerAsync(), await PowerAsync("--all-farms"));

        Assert.Equal(["total", "a"], usual.Keys);
        Assert.Equal(["total", "a", "b"], all.Keys);
        Assert.Equal(usual["total"], all["total"]);
        Assert.Equal(all["total"], all["a"].Zip(all["b"], (a, b) => a + b), (first, second) => Math.Abs(first - second) < 0.01);
    }

    [Fact]
    public async Task Forecast_ARefusedFile_FailsNamingIt_AndLeavesTheOldOutput()
    {
        using var folder = new ScratchFolder()
            .Write("farms.csv", "farm,capacity_mw\na,10\n")
            .Write("power/p.csv", "time,a\n2025-01-01T01:00Z,1\nsoon,2\n")
            .Write("out.csv", "yesterday's");

        var run = await ToolRun.Execute("forecast", folder.Path, "--out", folder["out.csv"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("error: power/p.csv.*line 3", run.Error);
        Assert.Equal("yesterday's", await File.ReadAllTextAsync(folder["out.csv"]));
    }
}
