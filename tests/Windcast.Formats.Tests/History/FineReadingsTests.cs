using Windcast.Core.Time;

namespace Windcast.Formats.Tests.History;

public class FineReadingsTests
{
    private static readonly Hour One = Hour.Parse("2024-01-01T01:00Z");

    [Theory]
    [InlineData(15, new[] { 1.0, 2, 3, 4 }, new[] { 1.0, 2, 3, 4 })]
    [InlineData(30, new[] { 1.0, 4 }, new[] { 1.0, 1, 4, 4 })]
    [InlineData(10, new[] { 3.0, 6, 9, 3, 6, 12 }, new[] { 4.0, 8, 4, 10 })]
    public void Fine_ReadingsOfAnyLength_GiveQuartersAndTheLast(int step, double[] values, double[] quarters)
    {
        var fine = new Made().Power("time,north\n" + Made.Rows($"2024-01-01 00:{step}", step, values)).Power["north"].Fine!;

        Assert.Equal(quarters, fine.QuarterMw.Select(quarter => quarter[One]));
        Assert.Equal(values[^1], fine.LastMw[One]);
    }

    [Fact]
    public void Fine_ReplacedByHourlyReadings_IsGone()
    {
        var quarters = "time,north\n" + Made.Rows("2024-01-01 00:15", 15, 1, 2, 3, 4);
        var hours = "time,north\n" + Made.Rows("2024-01-01 01:00", 60, 7, 8, 9);

        Assert.Null(new Made().Power(quarters, hours).Power["north"].Fine);
    }
}
