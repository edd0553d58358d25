using System.Text.Json;
using System.Text.RegularExpressions;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Forecasting;

public class DeliveryCommandTests
{
    [Fact]
    public async Task Forecast_DeliveryDayOf25Hours_ReachesItsEndFromTheMidnightBefore()
    {
        using var folder = CreateFolder();

        var run = await ToolRun.Execute(
            "forecast", folder.Path, "--model", "persistence", "--at", "2025-10-24T22:00Z", "--delivery-day", "--step", "15",
            "--quantiles", "0.2,0.8", "--out", folder["day.csv"], "--json");

        Assert.Equal("2025-10-26", run.Json.GetProperty("date").GetString());
        Assert.Equal(25 * 22, run.Json.GetProperty("energyMwh").GetDouble(), 1e-3);
        Assert.Equal(2, run.Json.GetProperty("energyQuantilesMwh").GetArrayLength());
        Assert.Equal(101, (await File.ReadAllLinesAsync(folder["day.csv"])).Length);
    }

    [Theory]
    [InlineData("2025-10-24", "cannot cover 2025-10-24")]
    [InlineData("2025-12-24", "cannot cover 2025-12-24")]
    [InlineData("Friday", "a date like")]
    public async Task Forecast_DeliveryDayOutOfReach_SaysSo(string date, string cause)
    {
        using var folder = CreateFolder();

        var run = await ToolRun.Execute("forecast", folder.Path, "--at", "2025-10-24T10:00Z", "--delivery-day", date);

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task Backtest_WithAGateClosure_ScoresAndPlotsTheLastForecastBeforeIt()
    {
        using var folder = CreateFolder();

        var run = await ToolRun.Execute(
            "backtest", folder.Path, "--model", "persistence", "--test-from", "2025-10-20", "--test-to", "2025-10-23", "--json",
            "--report", folder["report.html"]);

        // The gate closes at 10:00 UTC, so the forecast from 09:00 counts. It repeats 9 MW against 0 to 23 MW,
        // on 21 and 22 October and in the two hours of the 23rd that lie within the test period.
        var dayAhead = run.Json.GetProperty("models")[0].GetProperty("dayAhead");
        Assert.Equal(50, dayAhead.GetProperty("hours").GetInt32());
        Assert.Equal(9 - 11.5, dayAhead.GetProperty("bias").GetDouble(), 1e-6);

        var page = await File.ReadAllTextAsync(folder["report.html"]);
        var report =
            JsonSerializer.Deserialize<JsonElement>(Regex.Match(page, "id=\"report\"[^>]*>(.*?)</script>").Groups[1].Value);
        Assert.Equal(
            ["null", "1", "6", "24"],
            report.GetProperty("outcomes").EnumerateArray().Select(one => one.GetProperty("horizon").GetRawText()));
    }

    /// <summary>A farm of 100 MW whose power in MW is the hour of the day in UTC.</summary>
    private static ScratchFolder CreateFolder()
    {
        var hours = new Period(Hour.Parse("2025-09-01"), Hour.Parse("2025-10-27")).Hours();

        return new ScratchFolder()
            .Write("farms.csv", "farm,capacity_mw\na,100\n")
            .Write("region.json", """{"timeZone": "Europe/Berlin", "gateClosure": "12:00"}""")
            .Write("power/p.csv", "time,a\n" + string.Concat(hours.Select(hour => $"{hour},{hour.OfDay}\n")));
    }
}
