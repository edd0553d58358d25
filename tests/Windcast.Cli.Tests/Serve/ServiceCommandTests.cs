using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Windcast.Cli.Demo;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Serve;

public class ServiceCommandTests
{
    [Fact]
    public async Task Demo_Once_GivesTheForecastThatTheForecastCommandGives()
    {
        using var folder = new ScratchFolder();
        await ToolRun.Execute("simulate", folder.Path, "--farms", "4", "--days", "40");

        var demo = await ToolRun.Execute("demo", folder.Path, "--once", "--json", "--port", "0");
        var references = Regex.Match(demo.Error, @"chose \d of 4 farms: (.*)\.").Groups[1].Value.Split(", ");

        // With --reference the other farms would not count as live, as they do in the service.
        var settings = JsonNode.Parse(await File.ReadAllTextAsync(folder["region.json"]))!;
        settings["reference"] = new JsonArray([.. references.Select(id => JsonValue.Create(id))]);
        await File.WriteAllTextAsync(folder["region.json"], settings.ToJsonString());

        var direct = await ToolRun.Execute("forecast", folder.Path, "--at", "2025-02-09T17:00Z", "--weather", "all", "--json");

        Assert.Equal(48, demo.Json.GetProperty("times").GetArrayLength());
        Assert.Equal(direct.Json.GetProperty("series").ToString(), demo.Json.GetProperty("series").ToString());
    }

    [SkippableFact]
    public async Task Demo_Killed_LeavesNoTemporaryAzurite()
    {
        Skip.If(OperatingSystem.IsWindows(), "It moves the temporary folder with TMPDIR.");

        using var temporary = new ScratchFolder();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var demo = new ToolProcess(["demo", "--port", "0"], new Dictionary<string, string> { ["TMPDIR"] = temporary.Path });
        string[] Folders() => Directory.GetDirectories(temporary.Path, "windcast-azurite-*");

        while (!Folders().Any(folder => File.Exists(Path.Combine(folder, "connection.txt"))))
        {
            await Task.Delay(100, patience.Token);
        }

        demo.Kill();

        while (Folders().Length > 0 && !patience.IsCancellationRequested)
        {
            await Task.Delay(100);
        }

        Assert.Empty(Folders());
    }

    [SkippableFact]
    public async Task Serve_StoppedAfterAnUpload_StopsAzurite_AndExportGivesTheRegionBack()
    {
        Skip.If(OperatingSystem.IsWindows(), "It sends a POSIX signal.");

        using var folder = new ScratchFolder();
        var earlier = Hour.Floor(DateTimeOffset.UtcNow) - 1;
        await ToolRun.Execute("simulate", folder["region"], "--farms", "2", "--days", "2", "--to-now");

        using var serve = new ToolProcess(["serve", "--data", folder["data"], "--port", "0", "--json"]);
        using var client = new RegionClient(
            await serve.AddressAsync(), "mine", new CancellationTokenSource(TimeSpan.FromMinutes(3)).Token);
        var port = int.Parse(
            Regex.Match(await File.ReadAllTextAsync(folder["data/connection.txt"]), @"127\.0\.0\.1:(\d+)").Groups[1].Value,
            provider: null);

        Assert.Equal(
            0, (await ToolRun.Execute("upload", folder["region"], "--region", "mine", "--data", folder["data"])).ExitCode);
        Assert.Equal("generic-curve", (await client.ForecastAsync(earlier)).Model);
        Assert.Equal(0, (await serve.StopAsync()).ExitCode);

        using var probe = new TcpClient();
        await Assert.ThrowsAsync<SocketException>(() => probe.ConnectAsync("127.0.0.1", port));

        Assert.Equal(0, (await ToolRun.Execute("export", folder["back"], "--region", "mine", "--data", folder["data"])).ExitCode);
        Assert.All(
            ["farms.csv", "region.json", "power/power.csv", "nwp/nwp.csv"],
            path => Assert.Equal(File.ReadAllText(folder[$"region/{path}"]), File.ReadAllText(folder[$"back/{path}"])));
    }

    [Fact]
    public async Task Serve_WithoutNode_SaysWhatToInstall()
    {
        using var home = new ScratchFolder();
        using var serve = new ToolProcess(
            ["serve"], new Dictionary<string, string> { ["PATH"] = home.Path, ["WINDCAST_HOME"] = home.Path });
        var (exitCode, _, error) = await serve.EndAsync();

        Assert.Equal(1, exitCode);
        Assert.Matches(@"\Aerror: .*Install Node\.js 20.*\n\z", error);
    }
}
