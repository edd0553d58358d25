using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Checks;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Folders;

public sealed class FolderGuardTests : IDisposable
{
    private static readonly Hour First = Hour.Parse("2025-01-01T01:00Z");

    private readonly ScratchFolder folder = new ScratchFolder().Write("farms.csv", "farm,capacity_mw\na,100\nb,100\n");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(2, 1000, false)]
    [InlineData(335, 1000, false)]
    [InlineData(336, 1000, true)]
    [InlineData(23, 48, false)]
    [InlineData(24, 48, true)]
    [InlineData(2, 0, true)]
    public void Total_IsMeteredOnlyIfItHasTwoWeeksOrHalfOfTheFarmsHours(int totalHours, int farmHours, bool isMetered)
    {
        WritePower("farms", "a,b", First, farmHours, "20,30");
        WritePower("total", "total", First, totalHours, "48");

        var content = RegionFolder.Read(folder.Path);

        Assert.Equal(isMetered ? 0.24 : 0.25, content.Region.Measured(SeriesId.Total)[First]);
        Assert.Equal(!isMetered, content.Files[^1].Warnings.Any(warning => warning.Contains($"only {totalHours} hours")));
    }

    [Theory]
    [InlineData("20,30,48", false)]
    [InlineData("20,,115", false)]
    [InlineData("20,30,5", true)]
    [InlineData("20,30,90", true)]
    [InlineData("20,,150", true)]
    public void Check_TheTotalIsOutsideWhatTheFarmsAllow_Warns(string values, bool warns)
    {
        WritePower("all", "a,b,total", First, 3, values);

        var warnings = CheckResult.FromFolder(RegionFolder.Read(folder.Path)).Warnings;

        Assert.Equal(warns, warnings.Any(warning => warning.Contains("contradicts the farms in 3")));
    }

    [Theory]
    [InlineData(-100, 50, false)]
    [InlineData(-100, 200, true)]
    [InlineData(0, 0, true)]
    public void ReadingsAYearAhead_AreLeftOutWithAWarning_UnlessTheHistoryIsSimulated(int start, int hours, bool areKept)
    {
        var now = Hour.Floor(DateTimeOffset.UtcNow);
        WritePower("history", "a", now + start, hours, "20");
        WritePower("typo", "a", now + 8760, 3, "20");

        var content = RegionFolder.Read(folder.Path);

        Assert.Equal(areKept ? now + 8763 : now + start + hours, content.Region.MeasuredPeriod.To);
        Assert.Contains(content.Files[^1].Warnings, warning => warning.Contains($"{now + 8760}") && warning.Contains("future"));
    }

    [Fact]
    public void BadData_BecomesGapsInEveryHourThatItOverlaps_InTheRegionsZone()
    {
        WritePower("all", "a,b,total", First, 6, "20,30,50");
        folder.Write("region.json", """{"timeZone": "Europe/Berlin"}""");
        folder.Write(
            "bad-data/meters.csv",
            "farm,from,to,reason\nA,2025-01-01 02:00,2025-01-01 03:30,frozen\ntotal,2025-01-01T05:00Z,2040-01-01T00:00Z,\n");

        var power = RegionFolder.Read(folder.Path).Region.Power;

        Assert.Equal([20, double.NaN, double.NaN, 20, 20, 20], power["a"].PowerMw.Values.ToArray());
        Assert.Equal(new Period(First, First + 6), power["b"].PowerMw.Period);
        Assert.Equal(new Period(First, First + 5), power["total"].PowerMw.Period);
    }

    [Theory]
    [InlineData("farm,from,to\na,2025-01-02,2025-01-01\n", "line 2")]
    [InlineData("farm,from,to\na,2025-01-02,\n", "'to'")]
    [InlineData("farm,from,to\nc,2025-01-01,2025-01-02\n", "no farm in the file is known")]
    [InlineData("farm,from,to,available_mw\na,2025-01-01,2025-01-02,5\n", "farm,from,to")]
    public void BadData_ThatIsFaulty_IsRefusedWithItsCause(string text, string cause)
    {
        folder.Write("bad-data/x.csv", text);

        Assert.Contains(cause, Assert.Single(RegionFolder.Read(folder.Path).Files).Refusal);
    }

    private void WritePower(string name, string columns, Hour from, int hours, string values) => folder.Write(
        $"power/{name}.csv",
        $"time,{columns}\n" + string.Concat(new Period(from, from + hours).Hours().Select(hour => $"{hour},{values}\n")));
}
