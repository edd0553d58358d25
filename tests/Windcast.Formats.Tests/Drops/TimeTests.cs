namespace Windcast.Formats.Tests.Drops;

public sealed class TimeTests
{
    private const double Gap = double.NaN;

    private static readonly Made Plain = new();
    private static readonly Made Starts = new("""{ "stamps": "start" }""");
    private static readonly Made Berlin = new("""{ "timeZone": "Europe/Berlin", "stamps": "start" }""");

    [Theory]
    [InlineData("2026-03-14T15:00:00.000Z")]
    [InlineData("2026-03-14 20:30+05:30")]
    [InlineData("2026-03-14T10:00:00-0500")]
    [InlineData("2026-03-14T16:00+01:00[Europe/Paris]")]
    [InlineData("2026-03-14 16:00 Europe/Paris")]
    [InlineData("2026-03-14 16:00 CET")]
    [InlineData("2026-03-14 17:00 UTC+2")]
    [InlineData("2026-03-14T15")]
    [InlineData("2026/3/14 15:00")]
    [InlineData("2026-03-14 14:59:59.9999")]
    [InlineData("14.03.2026 15.00")]
    [InlineData("14/03/26 15:00")]
    [InlineData("3/14/2026 3:00:00 PM")]
    [InlineData("14-Mar-2026 15:00:00")]
    [InlineData("14. März 2026 15:00")]
    [InlineData("March 14, 2026, 3 pm")]
    [InlineData("Sat, 14 Mar 2026 15:00:00 GMT")]
    [InlineData("2026031415")]
    [InlineData("202603141500")]
    [InlineData("20260314T150000Z")]
    [InlineData("46095.625")]
    [InlineData("46095,62499")]
    [InlineData("1773500400")]
    [InlineData("1773500400000")]
    [InlineData("2026-03-14T14:00Z/2026-03-14T15:00Z")]
    public void Read_AnySpelling_IsTheSameHour(string time) =>
        Plain.Power($"time;north\n{time};1\n").Has("north", "2026-03-14T15:00Z", 1);

    [Fact]
    public void Read_TwentyFourHundred_IsTheNextMidnight() =>
        Plain.Power("time,north\n2026-03-31 23:00,1\n2026-03-31 24:00,2\n").Has("north", "2026-03-31T23:00Z", 1, 2);

    [Fact]
    public void Read_LaterDayAboveTwelve_SettlesEarlierDates() =>
        Plain.Power("time,north\n03/12/2026 23:00,1\n03/13/2026 00:00,2\n").Has("north", "2026-03-12T23:00Z", 1, 2);

    [Fact]
    public void Read_BothOrdersOfDate_IsRefused() =>
        Assert.Contains("line 3", Plain.Refusal("time,north\n13/03/2026 23:00,1\n03/14/2026 00:00,2\n"));

    [Fact]
    public void Read_ZoneInTheHeader_OutranksTheRegions() =>
        Berlin.Power("time (UTC),north\n2026-07-01 10:00,1\n").Has("north", "2026-07-01T11:00Z", 1);

    [Fact]
    public void Read_SpringChange_LeavesNoGap()
    {
        var drop = Berlin.Read("power/file.csv", "time,north\n" + Made.Rows("2026-03-29 01:00", 60, 1, 9, 2));

        Berlin.Build(drop).Has("north", "2026-03-29T01:00Z", 1, 2);
        Assert.Contains("skips '2026-03-29 02:00'", Assert.Single(drop.Warnings));
    }

    [Theory]
    [InlineData("01:00,1|01:30,1|02:00,2|02:30,4|02:00,5|02:30,7|03:00,8|03:30,8")]
    [InlineData("01:00,1|01:30,1|02:00,2|02:00,5|02:30,4|02:30,7|03:00,8|03:30,8")]
    [InlineData("03:30,8|03:00,8|02:30,7|02:00,5|02:30,4|02:00,2|01:30,1|01:00,1")]
    [InlineData("01:00,1|01:30,1|02:00,2|02:30,4|02:00,6|03:00,8|03:30,8")]
    public void Read_AutumnChange_TellsTheTwoHoursByOrder(string rows) =>
        Berlin.Power("time,north\n2026-10-25 " + rows.Replace("|", "\n2026-10-25 "))
            .Has("north", "2026-10-25T00:00Z", 1, 3, 6, 8);

    [Fact]
    public void Read_RepeatedHourOnlyOnce_IsLeftOutWithAWarning()
    {
        var drop = Berlin.Read("power/file.csv", "time,north\n" + Made.Rows("2026-10-25 01:00", 60, 1, 2, 3));

        Berlin.Build(drop).Has("north", "2026-10-25T00:00Z", 1, Gap, Gap, 3);
        Assert.Matches("^line 3.*only once", Assert.Single(drop.Warnings));
    }

    [Fact]
    public void Read_HourlyThenQuarterHourlyRows_FormsEachHourFromItsOwn()
    {
        var ends = Made.Rows("2026-03-14 01:00", 60, 4, 8) + Made.Rows("2026-03-14 02:15", 15, 1, 2, 3, 4);
        var starts = Made.Rows("2026-03-14 00:00", 60, 4, 8) + Made.Rows("2026-03-14 02:00", 15, 1, 2, 3, 4);

        Plain.Power("time,north\n" + ends).Has("north", "2026-03-14T01:00Z", 4, 8, 2.5);
        Plain.Power("time,north (MWh)\n" + ends).Has("north", "2026-03-14T01:00Z", 4, 8, 10);
        Starts.Power("time,north (MWh)\n" + starts).Has("north", "2026-03-14T01:00Z", 4, 8, 10);
    }

    [Fact]
    public void Read_QuarterHourlyThenHourlyRows_FormsEachHourFromItsOwn() => Plain
        .Power("time,north (MWh)\n" + Made.Rows("2026-03-14 00:15", 15, 1, 2, 3, 4) + Made.Rows("2026-03-14 02:00", 60, 4, 8))
        .Has("north", "2026-03-14T01:00Z", 10, 4, 8);

    [Theory]
    [InlineData("north", 2.5)]
    [InlineData("north (MWh)", 10)]
    public void Build_OneReadingInEachFile_FormsTheHourFromTheFour(string header, double expected)
    {
        IEnumerable<string> Files(string first) =>
            Made.Rows(first, 15, 1, 2, 3, 4).TrimEnd().Split('\n').Select(row => $"time,{header}\n{row}\n");

        Plain.Power(Files("2026-03-14 00:15")).Has("north", "2026-03-14T01:00Z", expected);
        Starts.Power(Files("2026-03-14 00:00").Reverse()).Has("north", "2026-03-14T01:00Z", expected);
    }

    [Fact]
    public void Build_HourWithGaps_NeedsHalfItsReadings() => Plain
        .Power(
            "time,north (kWh)\n" + Made.Rows("2026-03-14 00:10", 10, 100, 200, 300) + Made.Rows("2026-03-14 01:50", 10, 900, 900)
            + Made.Rows("2026-03-14 03:00", 10, 900, 500, 500) + Made.Rows("2026-03-14 03:40", 20, 500, 500))
        .Has("north", "2026-03-14T01:00Z", 1.2, Gap, Gap, 3);

    [Fact]
    public void Build_MinuteReadings_AreAveraged() =>
        Plain.Power("time,north\n" + Made.Rows("2026-03-14 00:01", 1, [.. Enumerable.Range(0, 60).Select(at => at / 10.0)]))
            .Has("north", "2026-03-14T01:00Z", 2.95);

    [Fact]
    public void Build_HoursOfAHalfHourZone_AreSharedBetweenUtcHours() =>
        new Made("""{ "timeZone": "Asia/Kolkata" }""")
            .Power("time,north\n" + Made.Rows("2026-03-14 07:00", 60, 2, 4, 8))
            .Has("north", "2026-03-14T01:00Z", 2, 3, 6, 8);

    [Fact]
    public void Build_HourlyFarmInAQuarterHourlyTable_KeepsItsHours() => Plain
        .Power(
            "time,south,north\n"
                + string.Concat(
                    Enumerable.Range(1, 24)
                        .Select(
                            at =>
                                Made.Rows("2026-03-14", at * 15, 0, 1).Split('\n')[1] + (at % 4 == 0 ? $",{at / 4}\n" : ",\n"))))
        .Has("north", "2026-03-14T01:00Z", 1, 2, 3, 4, 5, 6);

    [Fact]
    public void Read_DailyEnergy_IsRefused() =>
        Assert.Contains("24 hours apart", Plain.Refusal("time,north (MWh)\n" + Made.Rows("2026-03-14", 1440, 9, 8, 7, 6)));
}
