namespace Windcast.Formats.Tests.Drops;

public sealed class MarketTimeTests
{
    private static readonly Made Plain = new();
    private static readonly Made London = new("""{ "timeZone": "Europe/London" }""");
    private static readonly Made Chicago = new("""{ "timeZone": "America/Chicago" }""");
    private static readonly Made Madrid = new("""{ "timeZone": "Europe/Madrid" }""");

    [Theory]
    [InlineData("2026-03-29", 46, "2026-03-29T01:00Z")]
    [InlineData("2026-07-01", 48, "2026-07-01T00:00Z")]
    [InlineData("2026-10-25", 50, "2026-10-25T00:00Z")]
    [InlineData("2026-10-25 00:00:00", 50, "2026-10-25T00:00Z")]
    [InlineData("2026-01-14", 12, "2026-01-14T01:00Z")]
    public void Read_SettlementPeriods_CountHalfHoursFromLocalMidnight(string date, int count, string first)
    {
        var rows = Enumerable.Range(1, count).Select(period => $"{date},{period},{(period + 1) / 2 / 4.0}\n");

        London.Power("Settlement Date,Settlement Period,north (MWh)\n" + string.Concat(rows))
            .Has("north", first, [.. Enumerable.Range(1, count / 2).Select(hour => hour / 2.0)]);
    }

    [Fact]
    public void Read_PeriodsOfAWholeDay_ShowTheirLength() => Madrid
        .Power("Date,Period,north\n" + string.Concat(Enumerable.Range(1, 96).Select(at => $"2026-01-14,{at},{(at - 1) % 4}\n")))
        .Has("north", "2026-01-14T00:00Z", [.. Enumerable.Repeat(1.5, 24)]);

    [Fact]
    public void Read_AMorningOfUnnamedPeriods_NeedsTheirLength()
    {
        var text = "Date,Period,north\n" + Numbered("2026-01-14", Enumerable.Range(1, 4));

        Assert.Contains("\"period 30\"", London.Refusal(text));
        Made.WithSource(""" "columns": {"Date": "time", "Period": "period 30"} """)
            .Power(text)
            .Has("north", "2026-01-14T01:00Z", 0.25, 1.25);
    }

    [Fact]
    public void Read_PeriodBeyondItsDay_IsRefusedUnlessItIsPadding()
    {
        const string Head = "Date,SP,north\n2026-10-25,47,2\n2026-10-25,48,4\n";

        Assert.Contains("line 4: '49' in the column 'SP' lies beyond its day", Plain.Refusal(Head + "2026-10-25,49,1\n"));
        Plain.Power(Head + "2026-10-25,49,0\n2026-10-25,50,\n").Has("north", "2026-10-26T00:00Z", 3);
        Assert.Contains("midnight in UTC", Assert.Single(Plain.Read("power/a.csv", Head).Warnings));
    }

    [Theory]
    [InlineData("2026-11-01", "1 2 2 3-24", "2026-11-01T06:00Z")]
    [InlineData("2026-11-01", "1 2 02X 3-24", "2026-11-01T06:00Z")]
    [InlineData("2026-11-01", "1 2A 2B 3-24", "2026-11-01T06:00Z")]
    [InlineData("2026-11-01", "1 2 25 3-24", "2026-11-01T06:00Z")]
    [InlineData("2026-11-01", "1-25", "2026-11-01T06:00Z")]
    [InlineData("2026-11-01", "1 1 2-24", "2026-11-01T06:00Z")]
    [InlineData("2026-03-08", "1 2 4-24", "2026-03-08T07:00Z")]
    [InlineData("2026-03-08", "1 3-24", "2026-03-08T07:00Z")]
    [InlineData("2026-03-08", "1-23", "2026-03-08T07:00Z")]
    public void Read_HourEndingThroughAClockChange_GivesEachHourOnce(string date, string numbering, string first)
    {
        var labels = numbering.Split(' ').SelectMany(part => part.Split('-') is [var from, var to]
            ? Enumerable.Range(Parse(from), Parse(to) - Parse(from) + 1).Select(number => $"{number}")
            : [part]).ToList();

        Chicago.Power("Date,HE,north\n" + Numbered(date, labels)).Has("north", first, [.. labels.Select((_, at) => at / 2.0)]);
    }

    [Fact]
    public void Read_HoursFromOneToTwentyFour_AreEndsWhateverTheRegionSays() => new Made("""{ "stamps": "start" }""")
        .Power("Date,Hour,north\n" + Numbered("2026-01-14", Enumerable.Range(1, 24)))
        .Has("north", "2026-01-14T01:00Z", [.. Enumerable.Range(0, 24).Select(at => at / 2.0)]);

    [Theory]
    [InlineData("Hour Ending,DSTFlag", "01:00,N,1|02:00,Y,3|02:00,N,2|03:00,N,4")]
    [InlineData("Hour Beginning,is_dst", "00:00,true,1|01:00,false,3|01:00,true,2|02:00,false,4")]
    [InlineData("Hour Beginning,DSTFlag", "00:00,Y,1|01:00,N,3|01:00,Y,2|02:00,N,4")]
    [InlineData("Hour Beginning,Repeated Hour Flag", "00:00,N,1|01:00,Y,3|01:00,N,2|02:00,N,4")]
    public void Read_DaylightFlag_OutranksTheOrderOfTheRows(string header, string rows) => Chicago
        .Power($"Date,{header},north\n2026-11-01,{rows.Replace("|", "\n2026-11-01,")}\n")
        .Has("north", "2026-11-01T06:00Z", 1, 2, 3, 4);

    [Fact]
    public void Read_FileThatEndsInTheFirstPass_PlacesItByItsFlag() => Chicago
        .Power("Date,Hour Ending,DSTFlag,north\n2026-11-01,1,N,1\n2026-11-01,2,N,2\n")
        .Has("north", "2026-11-01T06:00Z", 1, 2);

    [Fact]
    public void Read_HourWithItsInterval_GivesQuarterHours() => Chicago
        .Power("Delivery Date,Delivery Hour,Delivery Interval,north (MWh)\n" + string.Concat(
            Enumerable.Range(0, 8).Select(at => $"2026-01-14,{1 + (at / 4)},{1 + (at % 4)},{1 + (at / 4)}\n")))
        .Has("north", "2026-01-14T07:00Z", 4, 8);

    [Fact]
    public void Read_TwoAAndTwoB_AreTheTwoPasses() => Madrid
        .Power("von;bis;north\n25.10.2026 2B:00:00;25.10.2026 03:00:00;3\n25.10.2026 01:00:00;25.10.2026 2A:00:00;1\n"
            + "25.10.2026 2A:00:00;25.10.2026 2B:00:00;2\n")
        .Has("north", "2026-10-25T00:00Z", 1, 2, 3);

    [Theory]
    [InlineData("14,22:00,1|14,23:00,2|14,00:00,3|15,01:00,4")]
    [InlineData("15,01:00,4|14,00:00,3|14,23:00,2|14,22:00,1")]
    [InlineData("14,22:00,1|14,23:00,2|15,00:00,3|15,01:00,4")]
    [InlineData("15,01:00,4|15,00:00,3|14,23:00,2|14,22:00,1")]
    public void Read_MidnightUnderEitherDate_ClosesTheDay(string rows) => Plain
        .Power($"Date,Time,north\n2026-03-{rows.Replace("|", "\n2026-03-")}\n")
        .Has("north", "2026-03-14T22:00Z", 1, 2, 3, 4);

    [Fact]
    public void Read_OneDayForEachFarmInTurn_KeepsItsOpeningMidnights()
    {
        var rows = from farm in new[] { "north", "south" }
                   from hour in Enumerable.Range(0, 24)
                   select $"2026-03-14 {hour:00}:00,{farm},{hour / 2.0}\n";

        Plain.Power("time,farm,power_mw\n" + string.Concat(rows))
            .Has("south", "2026-03-14T00:00Z", [.. Enumerable.Range(0, 24).Select(hour => hour / 2.0)]);
    }

    [Theory]
    [InlineData("Year,Month,Day,Hour,north\n2026,3,4,1,1\n2026,3,4,2,2\n")]
    [InlineData("Jahr;Monat;Tag;Uhrzeit;north\n2026;März;04;01:00;1\n2026;März;04;02:00;2\n")]
    [InlineData("year,month,day,hour,minute,north\n2026,3,4,1,0,1\n2026,3,4,2,0,2\n")]
    [InlineData("Output on 4 March 2026\nExported 2026-03-09\nHour,north\n1,1\n2,2\n")]
    [InlineData("03/04/26,,\nTime,north,\n01:00,1,\n02:00,2,\n")]
    [InlineData("Date,Time,north\n46085,01:00,1\n46085,02:00,2\n")]
    [InlineData("Hour Ending,north\n1,1\n2,2\n")]
    [InlineData("Date_Time_Hour_Beginning,north\n2026-03-04 00:00,1\n2026-03-04 01:00,2\n")]
    [InlineData("Time (start),north\n2026-03-04 00:00,1\n2026-03-04 01:00,2\n")]
    [InlineData("Time,Interval Start,north\n2026-03-04 00:00,2026-03-04 00:00,1\n2026-03-04 01:00,2026-03-04 01:00,2\n")]
    public void Read_TimeInPartsOrNamedAsAStart_GivesTheSameHours(string text) =>
        Plain.Build(Plain.Read("power/day_20260304.csv", text)).Has("north", "2026-03-04T01:00Z", 1, 2);

    [Theory]
    [InlineData("03/04/26\nHour,north\n1,1\n", "could mean 2026-04-03 or 2026-03-04")]
    [InlineData("Hour,north\n1,1\n", "no column, title or file name gives their date")]
    [InlineData("2026-03-04\nHour,north\n1,1\n\n2026-03-05\nHour,north\n1,1\n", "Give each day a file")]
    public void Read_DateThatTheTitleDoesNotSettle_IsRefused(string text, string cause) =>
        Assert.Contains(cause, Plain.Refusal(text));

    [Theory]
    [InlineData(1_900_000_800, "2030-03-17T18:00Z")]
    [InlineData(2_001_020_400, "2033-05-29T23:00Z")]
    public void Read_UnixSecondsThatStartLikeAYear_AreTimes(long first, string hour) =>
        Plain.Power($"time,north\n{first},1\n{first + 3600},2\n").Has("north", hour, 1, 2);

    [Fact]
    public void Read_MistypedDateAndHour_IsNotTakenForUnixSeconds() =>
        Assert.Contains("line 3: '2026023001' is not a time", Plain.Refusal("time,north\n2026022823,1\n2026023001,2\n"));

    private static int Parse(string number) => int.Parse(number, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>The values are 0, 0.5, 1 and so on.</summary>
    private static string Numbered<T>(string date, IEnumerable<T> labels) =>
        string.Concat(labels.Select((label, at) => $"{date},{label},{at / 2.0}\n"));
}
