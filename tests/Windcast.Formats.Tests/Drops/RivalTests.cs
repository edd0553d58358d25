using Windcast.Core.Time;
using Windcast.Formats.Folders;

namespace Windcast.Formats.Tests.Drops;

public class RivalTests
{
    private const string Header = "issued,time,farm,power_mw\n";
    private const string Vendor = "rivals/vendor/a.csv";

    private const string Quarters = Header + """
        2024-01-01T09:30Z,2024-01-01T12:00Z,north,1
        2024-01-01T09:30Z,2024-01-01T12:15Z,north,2
        2024-01-01T09:30Z,2024-01-01T12:30Z,north,3
        2024-01-01T09:30Z,2024-01-01T12:45Z,north,6
        2024-01-01T10:30Z,2024-01-01T12:00Z,north,8
        2024-01-01T10:30Z,2024-01-01T13:00Z,north,9
        2024-01-01T10:30Z,2024-01-01T12:00Z,total,40
        """;

    private readonly Made made = new("""{ "stamps": "start" }""");

    [Fact]
    public void Read_QuartersAndHours_GivesEachIssueItsHourlyMeans()
    {
        var region = made.Build(made.Read(Vendor, Quarters));
        var rival = Assert.Single(region.Rivals);
        var north = rival.Issues["north"];

        Assert.Equal("vendor", rival.Name);
        Assert.Equal(Hour.Parse("2024-01-01T09:00Z").Time.AddMinutes(30), north[0].Issued);
        Assert.All(north, issue => Assert.Equal(Hour.Parse("2024-01-01T13:00Z"), issue.PowerMw.Period.From));
        Assert.Equal([[3], [8, 9]], north.Select(issue => issue.PowerMw.Values.ToArray()));
        Assert.Equal([40], rival.Issues["total"][0].PowerMw.Values.ToArray());
        Assert.Empty(region.Power);
    }

    [Fact]
    public void Read_StartAndEnd_OutrankTheRegionsStamps()
    {
        const string Row = "issued,start,end,farm,power_mw\n2024-01-01T09:30Z,2024-01-01T12:00Z,2024-01-01T13:00Z,north,7";
        var byEnd = new Made();
        var issue = byEnd.Build(byEnd.Read(Vendor, Row)).Rivals[0].Issues["north"][0];

        Assert.Equal(7, issue.PowerMw[Hour.Parse("2024-01-01T13:00Z")]);
    }

    [Fact]
    public void Read_Correction_ReplacesOnlyItsHours()
    {
        var correction = made.Read(Vendor, Header + "2024-01-01T10:30Z,2024-01-01T13:00Z,north,7", minute: 1);
        var region = made.Build(correction, made.Read(Vendor, Quarters));

        Assert.Equal([8, 7], region.Rivals[0].Issues["north"][1].PowerMw.Values.ToArray());
    }

    [Fact]
    public void Read_HourThatHadEnded_IsLeftOutWithAWarning()
    {
        var drop = made.Read(
            Vendor, Header + "2024-01-01T10:00Z,2024-01-01T09:00Z,north,7\n2024-01-01T10:00Z,2024-01-01T10:00Z,north,8");

        Assert.Contains("had ended", Assert.Single(drop.Warnings));
        Assert.Equal([8], made.Build(drop).Rivals[0].Issues["north"][0].PowerMw.Values.ToArray());
    }

    [Theory]
    [InlineData("rivals/a.csv", Quarters, "in a folder that names it")]
    [InlineData(Vendor, "time,farm,power_mw\n2024-01-01T12:00Z,north,1", "when the forecast was issued")]
    [InlineData(Vendor, "a,b\n1,2", "issued,time,farm,power_mw")]
    public void Read_Fault_IsNamed(string path, string text, string cause) => Assert.Contains(cause, made.Refusal(text, path));

    [Fact]
    public void CleanFolder_ProvidersAndRivals_ReadBackTheSame()
    {
        var named = new Made("""{ "stamps": "start", "providers": { "gfs": { "files": "nwp/gfs/**", "delayHours": 6 } } }""");
        const string Run = "farm,run_time,lead_hours,speed100\nnorth,2024-01-01T00:00Z,1,";
        var region = named.Build(
            named.Read(Vendor, Quarters), named.Read("nwp/gfs/a.csv", Run + 5), named.Read("nwp/a.csv", Run + 7));
        var directory = Directory.CreateTempSubdirectory().FullName;

        try
        {
            CleanFolder.Write(region, directory);

            Assert.Equal(Made.Describe(region), Made.Describe(RegionFolder.Read(directory).Region));
            Assert.EndsWith(",provider", File.ReadLines(Path.Combine(directory, RegionPaths.CleanNwp)).First());
            Assert.All(RegionFolder.Files(directory), path => Assert.True(CleanFolder.IsOwn(path)));
        }
        finally
        {
            Directory.Delete(directory, recursive: true);
        }
    }
}
