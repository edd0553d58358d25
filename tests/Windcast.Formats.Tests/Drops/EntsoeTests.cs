namespace Windcast.Formats.Tests.Drops;

public sealed class EntsoeTests
{
    private const string Wide = "\"Area\",\"MTU\",\"Solar  - Actual Aggregated [MW]\",\"Wind Offshore  - Actual Aggregated "
        + "[MW]\",\"Wind Onshore  - Actual Aggregated [MW]\"\n";
    private const string Library =
        "DateTime(UTC)\tResolutionCode\tAreaCode\tProductionType\tActualGenerationOutput[MW]\tUpdateTime(UTC)\n";

    /// <summary>The region's own zone and stamps must not matter.</summary>
    private readonly Made made = new("""{ "capacityMw": 5000, "timeZone": "America/Chicago" }""");

    [Theory]
    [InlineData("CET/CEST", "2025-07-01T09:00Z")]
    [InlineData("EET/EEST", "2025-07-01T08:00Z")]
    [InlineData("UTC", "2025-07-01T11:00Z")]
    public void Read_ColumnForEachType_SumsTheWind(string zone, string first)
    {
        string[] values = ["\"10\",\"100\"", "\"n/e\",\"200\"", "\"N/A\",\"300\"", "\"n/e\",\"n/e\"", "\"40\",\"400\""];
        var rows = values.Select(
            (cells, at) => $"\"BZN|X\",\"01.07.2025 {10 + at}:00 - 01.07.2025 {11 + at}:00 ({zone})\",\"7\",{cells}\n");

        made.Power(Wide + string.Concat(rows)).Has("total", first, 110, 200, double.NaN, double.NaN, 440);
    }

    [Fact]
    public void Read_RowForEachType_FollowsTheMarkedAutumnChange()
    {
        string[] intervals =
        [
            "01:30:00 - {0} 02:00:00 (CEST)", "02:00:00 (CEST) - {0} 02:30:00 (CEST)", "02:30:00 (CEST) - {0} 02:00:00 (CET)",
            "02:00:00 (CET) - {0} 02:30:00 (CET)", "02:30:00 (CET) - {0} 03:00:00", "03:00:00 - {0} 03:30:00",
        ];
        var rows =
            from type in new[] { "Solar", "Wind Offshore", "Wind Onshore" }
            from at in Enumerable.Range(0, intervals.Length)
            select $"\"26/10/2025 {intervals[at].Replace("{0}", "26/10/2025")}\",\"Land "
                + $"(X)\",\"{type}\",\"{(type == "Wind Offshore" ? 1 : 10 * at)}\"\n";

        made.Power("\"MTU (CET/CEST)\",\"Area\",\"Production Type\",\"Generation (MW)\"\n" + string.Concat(rows))
            .Has("total", "2025-10-26T00:00Z", 1, 16, 36, 51);
    }

    [Fact]
    public void Read_RowForEachTypeInUtc_PutsTheDayFirst() => made
        .Power("MTU (UTC),Area,Production Type,Generation (MW)\n05/01/2026 11:00:00 - 05/01/2026 12:00:00,X,Wind Offshore,-\n"
            + "05/01/2026 11:00:00 - 05/01/2026 12:00:00,X,Wind Onshore,12.5\n")
        .Has("total", "2026-01-05T12:00Z", 12.5);

    [Fact]
    public void Read_FileLibraryWithTwoAreas_NeedsOneChosen()
    {
        const string Text = Library
            + "2025-07-01 10:00:00\tPT30M\t10YA\tWind Onshore\t8.0\t2025-10-12 15:41:35\n"
            + "2025-07-01 10:00:00\tPT60M\t10YB\tWind Onshore\t9.0\t2025-10-12 15:41:35\n";

        Assert.Contains("{\"AreaCode\": \"only 10YA\"}", made.Refusal(Text));
        Made.WithSource(""" "columns": {"AreaCode": "only 10YA"} """).Power(Text).Has("total", "2025-07-01T11:00Z", 8);
    }
}
