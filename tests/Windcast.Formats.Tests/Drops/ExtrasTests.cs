namespace Windcast.Formats.Tests.Drops;

public sealed class ExtrasTests
{
    private const string Wide = "time,north,south\n2026-03-14 01:00,1,5\n2026-03-14 02:00,2,5\n";
    private const string Records = "kind,time,north\nD,2026-03-14 01:00,1\nD,2026-03-14 02:00,2\n";

    private readonly Made made = new();

    [Theory]
    [InlineData(Wide + "All figures are provisional.", "is left out: 'All figures")]
    [InlineData(Wide + "2 rows exported\n", "is left out: '2 rows")]
    [InlineData(Wide + "Source: the control room,,\nNo warranty,,\n", "1 more like it")]
    [InlineData(Wide + "\nPrices\ntime,bid,offer\n2026-03-14 01:00,7,8\n", "another table")]
    [InlineData(Wide + "2026-03-14 03:00,,\n2026-03-14 04:00", "count as empty")]
    [InlineData(Records + "C,END OF DATA", "is left out")]
    [InlineData("time,farm,power_mw,wind_speed\n2026-03-14 01:00,north,1,iced\n2026-03-14 02:00,north,2,7\n", "'iced'")]
    [InlineData("from,to,north\n2026-03-14 00:00,2026-03-14 01:00,1\n2026-03-14 01:00,2026-03-13 02:00,2\n", "line 3")]
    [InlineData("from,to,north\n2026-03-14 00:00,2026-03-14 01:00,1\n2026-03-14 01:00,#REF!,2\n", "'#REF!'")]
    public void Read_HarmlessExtra_WarnsAndReadsTheRest(string text, string warning)
    {
        var drop = made.Read("power/file.csv", text);

        made.Build(drop).Has("north", "2026-03-14T01:00Z", 1, 2);
        Assert.Contains(drop.Warnings, found => found.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Read_JoinedFilesWithTheirTitlesAndFooters_AreOneTable() => made
        .Power("Report\ntime,north\n2026-03-14 01:00,1\nEnd of report\nReport\ntime,north\n2026-03-14 02:00,2\n")
        .Has("north", "2026-03-14T01:00Z", 1, 2);

    [Theory]
    [InlineData(Wide + "2026-03-14 03:00", "cut off")]
    [InlineData(Wide + "2026-03-14 03:00,3", "cut off")]
    [InlineData(Wide + "2026-03-1", "cut off")]
    [InlineData(Records + "D", "cut off")]
    [InlineData("farm,time,power_mw\nnorth,2026-03-14 01:00,1\nsou", "cut off")]
    [InlineData("time;north\nMar 14, 2026 1:00 AM;1\nMar 1", "cut off")]
    [InlineData(Wide + "time,south,north\n2026-03-14 03:00,5,3\n", "line 4")]
    [InlineData("from,to,north\n2026-03-14 00:00,2026-03-15 00:00,1\n", "not between a minute and an hour")]
    [InlineData("""[{"time": "2026-03-14 01:00", "north": 1}, {"time": "2026-03""", "not valid JSON")]
    [InlineData("<rows><row><time>2026-03-14 01:00</time><north>1</north></row><row><time>", "cut off")]
    public void Read_FileThatIsCutOffOrChangesItsColumns_IsRefused(string text, string cause) =>
        Assert.Contains(cause, made.Refusal(text));
}
