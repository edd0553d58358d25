using Windcast.Core;
using Windcast.Core.Simulation;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Folders;

public sealed class RegionFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new ScratchFolder().Write("farms.csv", Made.TwoFarms);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Read_OneBadFile_DoesNotStopTheRestAndTheLastPathWins()
    {
        folder.Write("power/c.csv", "time,north\n2026-03-14T01:00Z,3\n")
            .Write("power/a.csv", "time,north\n2026-03-14T01:00Z,1\n2026-03-14T02:00Z,2\n")
            .Write("power/d.csv", "time,north\n2026-03-14T02:00Z,9\nbroken,1\n");

        var content = RegionFolder.Read(folder.Path);

        content.Region.Has("north", "2026-03-14T01:00Z", 3, 2);
        Assert.Equal([(2, false), (1, false), (0, true)], content.Files.Select(file => (file.Rows, file.IsRefused)));
    }

    [Fact]
    public void Read_ComponentWithNoPartner_Warns()
    {
        folder.Write("nwp/u.csv", "farm,run_time,lead_hours,u10\nnorth,2026-03-14,1,3\nnorth,2026-03-14,2,3\n")
            .Write("nwp/v.csv", "farm,run_time,lead_hours,v10\nnorth,2026-03-14,1,4\n");

        Assert.Equal(
            [1, 0],
            RegionFolder.Read(folder.Path).Files.Select(file => file.Warnings.Count(warning => warning.Contains("has no v10"))));
    }

    [Fact]
    public void Read_NoFolderOrNoFarms_IsRefused()
    {
        File.Delete(folder["farms.csv"]);

        Assert.Contains("no folder", Assert.Throws<DataException>(() => RegionFolder.Read(folder["absent"])).Message);
        Assert.Contains("no farms.csv", Assert.Throws<DataException>(() => RegionFolder.Read(folder.Path)).Message);
    }

    [Fact]
    public void Files_Clutter_IsLeftOut()
    {
        string[] others =
        [
            "notes.txt",
            "old/power/a.csv",
            "power/.DS_Store",
            "power/~$book.xlsx",
            "power/README.txt",
            "nwp/run.idx",
            "nwp/run.part",
        ];
        string[] own = ["Power/2026/a.csv", "farms.csv", "nwp/run", "region.json"];
        others.Concat(own).ToList().ForEach(path => folder.Write(path, "x"));

        Assert.Equal(own, RegionFolder.Files(folder.Path));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("'@x", "''@x")]
    [InlineData("-a, \"b\"", "\"'-a, \"\"b\"\"\"")]
    [InlineData("# one; two", "\"# one; two\"")]
    [InlineData("kw", "kw")]
    public void Write_AnyFarmId_StaysTextAndReadsBackToTheSameRegion(string id, string cell)
    {
        folder.Write(
            "region.json",
            """{ "timeZone": "CET", "stamps": "start", "sources": [{ "files": "power/*", "stamps": "start" }] }""")
            .Write("farms.csv", $"farm,capacity_mw,name,from\n{cell},20,{cell},\n{cell},25.125,,2026-03-14\n")
            .Write(
                "power/a.csv",
                $"time,farm,power_kw,wind_speed\n2026-03-14 01:00,{cell},1234.5,7\n2026-03-14 03:00,{cell},1,\n"
                + "2026-03-14 03:00,total,5,\n")
            .Write(
                "nwp/a.csv",
                $"farm,run_time,lead_hours,u10,v10,speed80\n{cell},2026-03-14T00Z,1,1,2,\n{cell},2026-03-14T00Z,4,-3,1,8\n");
        var region = RegionFolder.Read(folder.Path).Region;

        CleanFolder.Write(region, folder["clean"]);
        var copy = RegionFolder.Read(folder["clean"]);
        var farm = Assert.Single(copy.Region.Definition.Farms);

        Assert.Equal(
            (id, id, 2, 2), (farm.Id, farm.Name, copy.Region.Power.Count, copy.Files.Count(file => file.Warnings.Count == 0)));
        Assert.Equal(region.Definition.Farms[0].Capacities, farm.Capacities);
        Assert.Equal(Made.Describe(region), Made.Describe(copy.Region));
        Assert.StartsWith(cell + ",", File.ReadAllLines(folder["clean/nwp/nwp.csv"])[1]);
    }

    [Fact]
    public void Write_MoreThanOneFileMayHold_IsInPartsThatReadBack_AndThatALaterWriteReplaces()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 2, Days: 4));

        CleanFolder.Write(region, folder["parts"], maxValues: 200);
        var parts = RegionFolder.Read(folder["parts"]);
        CleanFolder.Write(region, folder["parts"]);
        var whole = RegionFolder.Read(folder["parts"]);

        Assert.Contains(parts.Files, file => file.Path == "power/power-part-002.csv");
        Assert.Equal(["nwp/nwp.csv", "power/power.csv"], whole.Files.Select(file => file.Path));
        Assert.Equal(Made.Describe(whole.Region), Made.Describe(parts.Region));
    }
}
