using Windcast.Core.Time;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Cli.Tests.Fetch;

/// <summary>The only tests that set the feeds' addresses in the environment. Each is put back afterwards.</summary>
public sealed class FetchCommandTests : IDisposable
{
    private readonly FeedStandIn server = new(TimeProvider.System);
    private readonly Dictionary<string, string?> before = [];
    private readonly ScratchFolder folder = new ScratchFolder()
        .Write("farms.csv", "farm,capacity_mw,latitude,longitude\nnorth,200,56.5,9\nsouth,100,55.5,9\n")
        .Write("region.json", """{"feeds": [{"source": "open-meteo", "model": "ecmwf_ifs"}]}""");

    public FetchCommandTests()
    {
        foreach (var (name, value) in server.CreateSettings())
        {
            before[name] = Environment.GetEnvironmentVariable($"Windcast__{name}");
            Environment.SetEnvironmentVariable($"Windcast__{name}", value);
        }
    }

    [Fact]
    public async Task Fetch_OnlyFarms_GivesAForecastByTheGenericCurve()
    {
        var fetched = await ToolRun.Execute("fetch", folder.Path);
        var forecast = await ToolRun.Execute("forecast", folder.Path);

        Assert.Equal((0, 0), (fetched.ExitCode, forecast.ExitCode));
        Assert.InRange(server.Requests.Count, 3, 4);
        Assert.Contains("generic-curve", forecast.Output);
        Assert.Contains("power/", forecast.Error);
        Assert.Contains("Open-Meteo.com", forecast.Output);

        await ToolRun.Execute("check", folder.Path, "--report", folder["check.html"]);
        Assert.Contains("Weather data by Open-Meteo.com", await File.ReadAllTextAsync(folder["check.html"]));
    }

    [Fact]
    public async Task Fetch_WithMeasurements_SaysWhatItNeedsAndGoesBackToTheirStart()
    {
        folder.Write("power/meter.csv", "time,north\n2025-03-01T01:00Z,50\n2025-03-01T02:00Z,60\n");
        server.OpenMeteo.Lacks = run => run == Hour.Parse("2025-03-02");

        var planned = await ToolRun.Execute("fetch", folder.Path, "--to", "2025-03-04", "--dry-run");
        Assert.Matches("6 requests and 1 MB.* 12 calls.* days of quota", planned.Error);
        Assert.Empty(server.Requests);

        var fetched = await ToolRun.Execute("fetch", folder.Path, "--to", "2025-03-04", "--json");
        Assert.Equal((0, 5), (fetched.ExitCode, fetched.Json.GetProperty("feeds")[0].GetProperty("files").GetInt32()));
        Assert.Contains("warning: ecmwf_ifs: Open-Meteo does not have the run of 2025-03-02T00:00Z", fetched.Error);

        server.OpenMeteo.Lacks = _ => false;
        await ToolRun.Execute("fetch", folder.Path, "--to", "2025-03-04");
        Assert.Equal(6, server.Requests.Count);
        await ToolRun.Execute("fetch", folder.Path, "--to", "2025-03-04", "--retry");
        Assert.Equal(7, server.Requests.Count);
    }

    [Fact]
    public async Task Fetch_OneFeedFails_FillsTheOtherAndExitsWithOne()
    {
        folder.Write("region.json", """{"feeds": [{"source": "entsoe", "area": "DK1"}, {"source": "open-meteo"}]}""");
        Environment.SetEnvironmentVariable("Windcast__EntsoeToken", "wrong");

        var run = await ToolRun.Execute("fetch", folder.Path, "--from", "2025-03-01", "--to", "2025-03-02");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("error: entsoe: ENTSO-E refused the request. Check Windcast__EntsoeToken.", run.Error);
        Assert.Equal(2, Directory.GetFiles(folder["nwp"], "*.csv", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task Fetch_NoFeedsListed_SendsNothingAndShowsHowToAddOne()
    {
        var run = await ToolRun.Execute("fetch", folder.Write("region.json", "{}").Path);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("\"source\": \"open-meteo\"", run.Error);
        Assert.Empty(server.Requests);
    }

    public void Dispose()
    {
        foreach (var (name, value) in before)
        {
            Environment.SetEnvironmentVariable($"Windcast__{name}", value);
        }

        server.Dispose();
        folder.Dispose();
    }
}
