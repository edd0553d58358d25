using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Formats.Availability;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Availability;

public sealed class NoticeReaderTests
{
    private const string Path = "availability/notices.csv";
    private const string Farms = "farm,capacity_mw,subregion\nnorth,20,Coast\nsouth,30,Hills\n";
    private const string Header = "farm,from,to,available_mw";
    private const string Times = "2026-03-14T06:30Z,2026-03-15T18:00Z";

    private const string EveryColumn = $"""
        {Header},kind,notice,published,status,unit,unit_mw
        NORTH,{Times},4,,=A1,2026-03-10T09:15:42.5Z,Active,T1,10
        north,,,,,=A1,2026-03-10T09:15:50Z,Withdrawn,,
        coast,{Times},12.5,Limit,,,,,
        total,2026-03-14T06:30Z,,40,limit,,,,,

        """;

    private static readonly Notice Outage = new(SeriesId.OfFarm("north"), At("2026-03-14T06:30Z"), At("2026-03-15T18:00Z"), 4);

    [Fact]
    public void Read_EveryColumn_GivesEveryFieldAndWritesBackTheSame()
    {
        using var folder = new ScratchFolder().Write("farms.csv", Farms).Write(Path, EveryColumn);
        var cancelled = At("2026-03-10T09:15:50Z");
        Notice[] expected =
        [
            Outage with { Id = "=A1", Published = At("2026-03-10T09:15:42.5Z"), Unit = "T1", UnitMw = 10 },
            new(Outage.Series, cancelled, Notice.OpenEnd, 0) { Id = "=A1", Published = cancelled, IsCancelled = true },
            Outage with { Series = SeriesId.OfSubregion("Coast"), Kind = NoticeKind.Limit, AvailableMw = 12.5 },
            new(SeriesId.Total, Outage.From, Notice.OpenEnd, 40) { Kind = NoticeKind.Limit },
        ];

        var region = RegionFolder.Read(folder.Path).Region;
        CleanFolder.Write(region, folder["clean"]);

        Assert.Equal(expected, region.Notices);
        Assert.Equal(expected, RegionFolder.Read(folder["clean"]).Region.Notices);
        Assert.StartsWith("2 of 4 rows", NoticeSummary.GetBacktestWarning(region.Notices));
        Assert.Null(NoticeSummary.GetBacktestWarning(expected[..2]));
    }

    [Theory]
    [InlineData("{}", "Planned work\n\nSite;Start;End;Available (kW);Reason\nnorth;14.03.2026 06:30;15.03.2026 18:00;4000,0;x\n")]
    [InlineData("""{"timeZone":"Europe/Berlin"}""", $"{Header}\nnorth,2026-03-14 07:30,2026-03-15 19:00,4\n")]
    [InlineData("""{"timeZone":"Asia/Seoul"}""", "farm,from (UTC),to,available_mw\nnorth,2026-03-14 06:30,2026-03-15 18:00,4\n")]
    [InlineData("""{"sources":[{"files":"availability/*","farm":"north"}]}""", $"from,to,available_mw\n{Times},4\n")]
    public void Read_OtherSpellings_GiveTheSameNotice(string settings, string text)
    {
        var content = new Made(settings, Farms).Read(Path, text);

        Assert.Equal([Outage], content.Notices!.Rows);
        Assert.Empty(content.Warnings);
    }

    [Fact]
    public void Read_ZippedWorkbook_GivesItsNotices()
    {
        var workbook = MadeFiles.Workbook(
            ("Notes", [["Written by hand"]]),
            ("Outages", [[.. Header.Split(',')], ["north", .. Times.Split(','), 4.0]]));

        var content = new Made().Read("availability/all.zip", MadeFiles.Zip(("march.xlsx", workbook)));

        Assert.Equal([Outage], content.Notices!.Rows);
    }

    [Fact]
    public void Read_MappedColumns_AreRenamedAndFiltered()
    {
        var made = Made.WithSource("""
            "columns": {
              "Asset": "farm", "Begin": "from month-first", "Finish": "to", "4": "available_kw", "Fuel": "only wind",
              "Id": "ignore"
            }
            """);

        var content = made.Read(Path, """
            Asset,Begin,Finish,Left,Fuel,Id
            north,03/04/2026 06:00,03/05/2026 06:00,4000,Wind,1
            south,03/04/2026 06:00,03/05/2026 06:00,9000,Gas,2

            """);

        Assert.Equal([Outage with { From = At("2026-03-04T06:00Z"), To = At("2026-03-05T06:00Z") }], content.Notices!.Rows);
        Assert.Empty(content.Warnings);
    }

    [Fact]
    public void Read_DayAbove12InAnotherColumn_SettlesTheOrderOfDates() => Assert.Equal(
        At("2026-03-04T06:00Z"),
        new Made().Read(Path, $"{Header}\nnorth,04/03/2026 06:00,15/03/2026 18:00,4\n").Notices!.Rows[0].From);

    [Theory]
    [InlineData($"farm,from,to,unavailable_mw\nnorth,{Times},4", "line 1: the header needs the columns")]
    [InlineData($"farm,from,to,available\nnorth,{Times},4", "must name a unit of power")]
    [InlineData($"{Header},start\nnorth,{Times},4,x", "'from' and 'start' mean the same")]
    [InlineData($"{Header}\nnorth,2026-03-15,2026-03-14,4", "line 2: '2026-03-14' in the column 'to' is before")]
    [InlineData($"{Header}\nnorth,03/04/2026,05/04/2026,4", "is ambiguous")]
    [InlineData($"{Header}\nnorth,,2026-03-14,4", "'from' has no value")]
    [InlineData($"{Header}\nnorth,{Times},", "'available_mw' has no value")]
    [InlineData($"{Header}\nnorth,{Times},-1", "is below 0")]
    [InlineData($"{Header}\nnorth,{Times},4000", "Is it really in MW?")]
    [InlineData($"{Header}\nwest,{Times},4", "no farm in the file is known")]
    [InlineData($"{Header}\ncoast,{Times},4", "is a sub-region")]
    [InlineData($"{Header}\ntotal,{Times},4", "not the total")]
    [InlineData($"{Header},kind\nnorth,{Times},4,cap", "is not 'outage' or 'limit'")]
    [InlineData($"{Header},unit\nnorth,{Times},4,T1", "'unit_mw'")]
    [InlineData($"{Header},unit,unit_mw\nnorth,{Times},16,T1,5", "far above the 5 MW of the unit")]
    public void Read_FaultyTable_IsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, new Made(farms: Farms).Refusal(text + "\n", Path));

    [Theory]
    [InlineData($"{Header},publised\nnorth,{Times},4,2026-03-01", "not read: 'publised'")]
    [InlineData($"{Header},status\nnorth,{Times},4,deleted", "is taken as active")]
    [InlineData($"{Header}\nnorth,{Times},4\nwest,{Times},4", "left out (1 in all): 'west'")]
    [InlineData($"{Header},kind\nplains,{Times},4,limit", "is not a farm or sub-region")]
    [InlineData($"{Header}\nnorth,2026-03-14,2026-03-15,4", "ends when that day begins")]
    [InlineData($"{Header}\nnorth,2026-03-14,,4", "has no end")]
    [InlineData($"{Header}\nnorth,{Times},21", "is above the 20 MW")]
    public void Read_DoubtfulTable_Warns(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(new Made(farms: Farms).Read(Path, text + "\n").Warnings));

    private static DateTimeOffset At(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture);
}
