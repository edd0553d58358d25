using System.Text;
using static Windcast.Formats.Tests.MadeFiles;

namespace Windcast.Formats.Tests.Drops;

public sealed class TableTests
{
    private const string Clean = "time,farm,power_mw\n2026-03-14T01:00Z,north,1.25\n2026-03-14T02:00Z,north,-0.5\n";

    private readonly Made made = new();

    [Theory]
    [InlineData(Clean)]
    [InlineData("time;farm;power_mw\r\n2026-03-14T01:00Z;north;1,25\r\n2026-03-14T02:00Z;north;-0,5")]
    [InlineData("time\tnorth\r2026-03-14T01:00Z\t1.25\r2026-03-14T02:00Z\t−0.5\r")]
    [InlineData("sep=|\ntime|north\n2026-03-14T01:00Z|125e-2\n2026-03-14T02:00Z|(0.5)\n")]
    [InlineData(
        "\"Time\", \"Farm\", \"Power (MW)\"\n\"2026-03-14T01:00Z\", \" NORTH \", \"1,25\"\n"
        + "\"2026-03-14T02:00Z\", \"North\", \"-0,5\"\n")]
    [InlineData(
        "Report, with a 12\" rotor\nExported,2026-03-15 10:00\n\n# time,north,\n\n2026-03-14T01:00Z,1.25,\n# a note\n,,\n"
        + "2026-03-14T02:00Z,-0.5,\n")]
    [InlineData("time,north\n,kW\n2026-03-14T01:00Z,1250\ntime,north\n2026-03-14T02:00Z,-500\nTotal,750\n")]
    [InlineData("time;north [kW]\n2026-03-14T01:00Z;1.250\n2026-03-14T02:00Z;-500,0\n\nSource: the control room\n")]
    [InlineData("time,north_kw\n2026-03-14T01:00Z,\"1,250\"\n2026-03-14T02:00Z,-500.0\n")]
    [InlineData("power_mw,note,farm,time\n1.25,\"two\nlines\",north,2026-03-14T01:00Z\n-0.5,,north,2026-03-14T02:00Z\n")]
    [InlineData(",north\n2026-03-14 02:00:00+00:00,-0.5\n2026-03-14 01:00:00+00:00,1.25\n")]
    [InlineData("time,north\n,-\n2026-03-14T01:00Z,１．２５\n2026-03-14T02:00Z,-.5\n")]
    [InlineData("Date,Hour,north\n2026-03-14,1,1.25\n2026-03-14,2,-0.5\n")]
    [InlineData(
        "Datum von;Datum bis;north [MWh]\n14.03.2026 00:00;14.03.2026 01:00;1,25\n14.03.2026 01:00;14.03.2026 02:00;-0,5\n")]
    [InlineData("Date,Time,north\n14/03/2026,00:00 - 01:00,1.25\n14/03/2026,01:00 - 02:00,-0.5\n")]
    public void Read_AnyWayOfSavingATable_GivesTheSameHours(string text) =>
        made.Power(text).Has("north", "2026-03-14T01:00Z", 1.25, -0.5);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Read_AnyEncoding_FindsTheFarm(int codePage, bool hasMark)
    {
        var region = new Made(farms: "farm,capacity_mw\nSüd–Øst,20");
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] content = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("north", "SÜD–øst"))];

        region.Build(region.Read("power/file.csv", content)).Has("Süd–Øst", "2026-03-14T01:00Z", 1.25, -0.5);
    }

    [Theory]
    [InlineData("2026-03-14T03:00Z,north,abc", "line 4: 'abc' in the column 'power_mw' is not a number")]
    [InlineData("2026-03-14T03:00Z,north,Infinity", "line 4: 'Infinity' in the column 'power_mw' is not a number")]
    [InlineData("yesterday,north,1", "line 4: 'yesterday' is not a time")]
    [InlineData("2026-02-30T03:00Z,north,1", "line 4: '2026-02-30T03:00Z' is not a time")]
    [InlineData("2026-03-14T03:00 Mars,north,1", "'Mars' is not an offset or an IANA zone")]
    [InlineData("0226-03-14T03:00Z,north,1", "line 4: '0226-03-14T03:00Z' is outside the years")]
    [InlineData("2096-03-14T03:00Z,north,1", "span over 50 years")]
    [InlineData("2026-03-14T03:00Z,north,1,5", "line 4: the row has 4 cells where 3")]
    [InlineData("2026-03-14T03:00Z,no", "line 4: the row has 2 cells where 3 are expected. The file seems cut off")]
    [InlineData("2026-03-14T03:00Z,,1", "line 4: the row names no farm")]
    [InlineData("2026-03-14T03:00Z,\"north,1\n2026-03-14T04:00Z,north,1\n", "line 4: a quote is never closed")]
    [InlineData("2026-03-14T03:00Z,north,\"1,5\"", "another decimal mark")]
    [InlineData("Total,,3\n2026-03-14T03:00Z,north,1", "line 4: this row has no time")]
    [InlineData("some prose\n2026-03-14T03:00Z,north,1\n", "line 4: this row has no time")]
    public void Read_BadRow_RefusesTheFileWithItsLine(string row, string cause)
    {
        var message = made.Refusal(Clean + row);

        Assert.StartsWith("power/file.csv", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n \n", "blank")]
    [InlineData("<html><body>502</body></html>", "HTML")]
    [InlineData("time,farm,power_mw\n2026-03-14T01:00Z,west,1\n", "no farm in the file is known: it has 'west'")]
    [InlineData("time,power_mw\n2026-03-14T01:00Z,1\n", "nothing says which farm")]
    [InlineData("time,north,NORTH\n2026-03-14T01:00Z,1,2\n", "two columns hold the power of 'north'")]
    [InlineData("time;north\n2026-03-14T01:00Z;1.234\n2026-03-14T02:00Z;987\n", "power_mw decimal-comma")]
    [InlineData("time,north\n03/04/2026 01:00,1\n", "\"time\": \"time day-first\"")]
    public void Read_FileThatCannotBeUnderstood_SaysWhy(string text, string cause) => Assert.Contains(cause, made.Refusal(text));

    [Fact]
    public void Read_NoHeaderAndMappedPositions_FiltersAndSums()
    {
        var region = Made.WithSource("""
            "columns": { "1": "time month-first", "2": "only ALL",
                "3": "power_kw of north", "4": "power_kw decimal-comma of north" }
            """);

        region
            .Power("A title\n03/04/2026 01:00;ALL;100;1.000\n03/04/2026 01:00;NI;7;7\n")
            .Has("north", "2026-03-04T01:00Z", 1.1);
    }

    [Theory]
    [InlineData("power/2026/North_march.csv", "north")]
    [InlineData("power/south/export.csv", "south")]
    [InlineData("power/total.csv", "total")]
    public void Read_NoFarmColumn_TakesTheFarmFromThePath(string path, string series) =>
        made.Build(made.Read(path, "time,power_mw\n2026-03-14T01:00Z,3\n")).Has(series, "2026-03-14T01:00Z", 3);

    [Fact]
    public void Read_UnknownFarmsAndClashes_AreWarnedOf()
    {
        var drop = made.Read("power/file.csv", Clean + "2026-03-14T01:00Z,west,1\n2026-03-14T02:00Z,north,7\n");

        made.Build(drop).Has("north", "2026-03-14T01:00Z", 1.25, 7);
        Assert.Collection(
            drop.Warnings,
            warning => Assert.Matches("^line 4.*'west'", warning),
            warning => Assert.Contains("the last is used", warning));
    }

    [Fact]
    public void Read_Workbook_TakesEachSheetOfData()
    {
        var midnight = new DateTime(2026, 3, 14);
        var drop = made.Read("power/book.xlsx", Workbook(
            ("Notes", [["Made by hand"]]),
            ("north", [["March"], [], ["Time", "Power (MW)"], [midnight, 1.234], [midnight.AddHours(1), "2.5"]]),
            ("south", [["Date", "Time", "Power (kW)"], [midnight, DateTime.FromOADate(1 / 24.0), 1500]])));

        made.Build(drop).Has("south", "2026-03-14T01:00Z", 1.5);
        made.Build(drop).Has("north", "2026-03-14T00:00Z", 1.234, 2.5);
        Assert.Contains("'Notes'", Assert.Single(drop.Warnings));
    }

    [Fact]
    public void Read_WorkbookWithABadCell_NamesSheetAndRow() => Assert.StartsWith(
        "power/book.xlsx, sheet 'May', row 2: 'x'", made.Refusal(
            Workbook(("May", [["time", "north"], [46095.5, "x"]])), "power/book.xlsx"));

    [Fact]
    public async Task Read_Parquet_TakesInstantsAsTheyAre()
    {
        var first = new DateTime(2026, 3, 14, 0, 0, 0, DateTimeKind.Utc);
        var region = new Made("""{ "timeZone": "Asia/Tokyo" }""");
        var content =
            await ParquetAsync([first, first.AddHours(1), first.AddHours(2)], ["north", "north", "north"], [1.234, null, 3]);

        region.Build(region.Read("power/file.parquet", content)).Has("north", "2026-03-14T00:00Z", 1.234, double.NaN, 3);
    }
}
