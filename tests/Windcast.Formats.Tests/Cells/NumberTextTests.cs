using System.Globalization;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Tests.Cells;

public sealed class NumberTextTests
{
    [Fact]
    public void TryParse_PlainDecimals_AgreesWithTheRuntimeToTheBit()
    {
        var random = new Random(1);

        for (var round = 0; round < 20_000; round++)
        {
            var number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(8));
            var text = number.ToString($"F{random.Next(14)}", CultureInfo.InvariantCulture);

            Assert.True(NumberText.TryParse(text, DecimalMark.Point, out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [Theory]
    [InlineData("1,234", 1234, 1.234)]
    [InlineData("0.123", 0.123, double.NaN)]
    [InlineData("1.234.567,5", double.NaN, 1234567.5)]
    [InlineData("1\u00A0234,5", double.NaN, 1234.5)]
    [InlineData("1'234.5", 1234.5, double.NaN)]
    [InlineData("2.5-", -2.5, double.NaN)]
    [InlineData("1,23,4", double.NaN, double.NaN)]
    [InlineData("1 2", double.NaN, double.NaN)]
    [InlineData("1e999", double.NaN, double.NaN)]
    public void TryParse_Marks_AreReadOnlyWhereTheyFit(string text, double withPoint, double withComma)
    {
        double Read(DecimalMark mark) => NumberText.TryParse(text, mark, out var value) ? value : double.NaN;

        Assert.Equal((withPoint, withComma), (Read(DecimalMark.Point), Read(DecimalMark.Comma)));
    }
}
