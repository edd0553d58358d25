namespace Windcast.Formats.Tests.Drops;

public sealed class EntsoeXmlTests
{
    private const string First = "2026-03-14T01:00Z";

    private readonly Made made = new();

    internal static string Document(string type, params string[] series) => $"""
        <?xml version="1.0" encoding="utf-8"?>
        <GL_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-6:generationloaddocument:3:0">
          <type>{type}</type><process.processType>A16</process.processType>
          <time_Period.timeInterval><start>2026-03-14T00:00Z</start><end>2026-03-14T03:00Z</end></time_Period.timeInterval>
          {string.Concat(series)}
        </GL_MarketDocument>
        """;

    /// <param name="points">Such as "1=5 3=7": each a position and its quantity.</param>
    internal static string Series(
        string psrType, string curve, int minutes, string points, string side = "in", string unit = "") => $"""
        <TimeSeries>
          <{side}BiddingZone_Domain.mRID>10YA</{side}BiddingZone_Domain.mRID>
          <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name><curveType>{curve}</curveType>
          <MktPSRType><psrType>{psrType}</psrType>{unit}</MktPSRType>
          <Period>
            <timeInterval><start>2026-03-14T00:00Z</start><end>2026-03-14T03:00Z</end></timeInterval>
            <resolution>PT{minutes}M</resolution>
            {string.Concat(points.Split(' ').Select(Point))}
          </Period>
        </TimeSeries>
        """;

    [Fact]
    public void Read_CurveA03_RepeatsEachPointUntilTheNext() =>
        made.Power(Document("A75", Series("B19", "A03", 30, "1=2 4=6"))).Has("total", First, 2, 4, 6);

    [Fact]
    public void Read_CurveA01_LeavesMissingPointsMissing() =>
        made.Power(Document("A75", Series("B19", "A01", 60, "1=2 3=6"))).Has("total", First, 2, double.NaN, 6);

    [Fact]
    public void Read_SeveralTypes_SumsGeneratedWindAtAnyResolution() => made
        .Power(Document(
            "A75",
            Series("B16", "A03", 60, "1=9"),
            Series("B18", "A03", 60, "1=10"),
            Series("B19", "A03", 15, "1=1 7=3"),
            Series("B19", "A03", 15, "1=9", side: "out")))
        .Has("total", First, 11, 12, 13);

    [Fact]
    public void Read_GenerationPerUnit_GivesEachFarmItsOwn()
    {
        static string Unit(string name) => $"<PowerSystemResources><mRID>X</mRID><name>{name}</name></PowerSystemResources>";

        var north = Series("B18", "A03", 60, "1=4", unit: Unit("north"));
        var south = Series("B18", "A03", 60, "1=5", unit: Unit("south"));

        made.Power(Document("A73", north, south)).Has("south", First, 5, 5, 5);
    }

    [Theory]
    [InlineData("A69", "B19", "1=2", "has the type 'A69'")]
    [InlineData("A75", "B16", "1=2", "no wind")]
    [InlineData("A75", "B19", "4=2", "line 12: the position '4'")]
    public void Read_DocumentWithoutMeasuredWind_SaysWhy(string type, string psrType, string points, string cause) =>
        Assert.Contains(cause, made.Refusal(Document(type, Series(psrType, "A01", 60, points))));

    [Fact]
    public void Read_ReplyWithNoData_QuotesItsReason() => Assert.Contains(
        "'No matching data'",
        made.Refusal(
            "<Acknowledgement_MarketDocument><Reason><text>No matching data</text></Reason></Acknowledgement_MarketDocument>"));

    private static string Point(string pair) =>
        $"<Point><position>{pair.Split('=')[0]}</position><quantity>{pair.Split('=')[1]}</quantity></Point>";
}
