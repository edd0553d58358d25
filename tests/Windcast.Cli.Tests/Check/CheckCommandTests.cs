using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Cli.Tests.Check;

public sealed class CheckCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new ScratchFolder()
        .Write("farms.csv", "farm,capacity_mw\n[red]north,20\nsouth,30\n")
        .Write("power/a.csv", "time,[red]north\n2026-03-14T22:00Z,4\n2026-03-14T23:00Z,90\n2026-03-15T01:00Z,6\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Check_Json_GivesCoverageFlagsAndWarnings()
    {
        var run = await ToolRun.Execute("check", folder.Path, "--json");
        var north = run.Json.GetProperty("farms")[0];

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(75, north.GetProperty("coverage").GetDouble());
        Assert.Equal([2, 1], north.GetProperty("dailyCoverage").EnumerateArray().Select(day => day.GetInt32()));
        Assert.Equal((1, 1), (north.GetProperty("longestGapHours").GetInt32(), north.GetProperty("flaggedHours").GetInt32()));
        Assert.Contains("no power: 'south'", run.Json.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public async Task Check_RefusedFile_ExitsWithOneAndStillWritesTheRest()
    {
        folder.Write("power/b.csv", "time,south\nsoon,1\n");

        var run = await ToolRun.Execute("check", folder.Path, "--out", folder["clean"]);
        var written = await File.ReadAllLinesAsync(folder["clean/power/power.csv"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("[red]north", run.Output);
        Assert.Contains("1 file read, 1 refused", run.Output);
        Assert.Contains("error: power/b.csv, line 2: 'soon' is not a time", run.Error);
        Assert.Equal(["time,farm,power_mw,flags", "2026-03-14T22:00Z,[red]north,4,"], written[..2]);
        Assert.Matches(",90,[a-z]", written[2]);
    }

    [Fact]
    public async Task Check_Fix_AddsOnlySureEntriesAndKeepsComments()
    {
        const string Sure = "Hour Beginning,Solar,Wind (kW)\n2026-03-14 00:00,1,9000\n2026-03-14 01:00,2,12000\n";
        folder.Write("region.json", "{\n  // Ours.\n  \"name\": \"Coast\"\n}\n")
            .Write("power/south-2026-03.csv", Sure)
            .Write("power/south-2026-04.csv", Sure.Replace("-03-", "-04-"))
            .Write("power/unclear.csv", "time,a,b\n2026-03-14 01:00,1,2\n2026-03-14 02:00,3,4\n");

        var before = await ToolRun.Execute("check", folder.Path, "--json");
        var after = await ToolRun.Execute("check", folder.Path, "--fix", "--json");
        var advice = before.Json.GetProperty("files")[1].GetProperty("advice");
        var settings = await File.ReadAllTextAsync(folder["region.json"]);

        Assert.Equal("power_kw", advice.GetProperty("entry").GetProperty("columns").GetProperty("Wind (kW)").GetString());
        Assert.Equal(9, advice.GetProperty("preview")[0].GetProperty("powerMw").GetDouble());
        Assert.Equal((1, 1), (after.ExitCode, after.Json.GetProperty("refusedFiles").GetInt32()));
        Assert.Contains("// Ours.", settings);
        Assert.Contains("""{"files":"power/south-*.csv","columns":{"Wind (kW)":"power_kw"}}""", settings);
        Assert.Contains("The candidates are 'a' (1 to 3), 'b' (2 to 4)", after.Error);

        await ToolRun.Execute("check", folder.Path, "--fix");
        Assert.Equal(settings, await File.ReadAllTextAsync(folder["region.json"]));
    }

    [Fact]
    public async Task Check_KnownPublisher_IsNamed()
    {
        folder.Write("power/b.csv", "DATE & TIME,ACTUAL WIND(MW),REGION\n14 March 2026 22:00,30,All Island\n");

        Assert.Contains("read as EirGrid dashboard", (await ToolRun.Execute("check", folder.Path)).Output);
    }

    [Fact]
    public async Task Check_RunThatRepeatsThePreviousOne_Warns()
    {
        var rows = from run in new[] { "2026-03-14T00:00Z", "2026-03-14T12:00Z" }
                   from lead in Enumerable.Range(1, 48)
                   select $"south,{run},{lead},{3 + (lead % 7)},{lead}\n";
        folder.Write("nwp/runs.csv", "farm,run_time,lead_hours,speed100,direction100\n" + string.Concat(rows));

        Assert.Matches("warning: .*2026-03-14T12:00Z", (await ToolRun.Execute("check", folder.Path)).Error);
    }

    [Fact]
    public async Task Check_OutThatHoldsAnEarlierCleanFolderInParts_ReplacesIt()
    {
        folder.Write("clean/power/power-part-001.csv", "old").Write("clean/nwp/nwp-part-002.csv", "old");

        Assert.Equal(0, (await ToolRun.Execute("check", folder.Path, "--out", folder["clean"])).ExitCode);
        Assert.Equal(["farms.csv", "power/power.csv", "region.json"], RegionFolder.Files(folder["clean"]));
    }

    [Theory]
    [InlineData(".")]
    [InlineData("power/clean")]
    [InlineData("farms.csv")]
    [InlineData("other")]
    public async Task Check_OutThatWouldDamageFiles_IsBadUsage(string target)
    {
        folder.Write("other/power/march.csv", "theirs");

        Assert.Equal(2, (await ToolRun.Execute("check", folder.Path, "--out", folder[target])).ExitCode);
        Assert.False(File.Exists(Path.Combine(folder[target], "region.json")));
    }
}
