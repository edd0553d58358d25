using Windcast.Core.Time;

namespace Windcast.Formats.Tests.Drops;

public sealed class ValueTests
{
    private const string First = "2026-03-14 01:00";

    private readonly Made made = new();

    [Fact]
    public void Read_GapMarkers_AreMissing() =>
        made.Power("time,north\n" + Made.Rows(First, 60, 1, -999, 9999, 2)).Has("north", First, 1, double.NaN, double.NaN, 2);

    [Fact]
    public void Read_MarkerThatIsAPossibleReading_IsKept() =>
        made.Power("time,north (kW)\n" + Made.Rows(First, 60, 9999, -999, 999)).Has("north", First, 9.999, double.NaN, 0.999);

    [Theory]
    [InlineData(new[] { 0.0, 0, 0 })]
    [InlineData(new[] { -2, 20.4, 10 })]
    public void Read_CalmStandstillOrSlightExcess_IsKeptUnflagged(double[] values)
    {
        var region = made.Power("time,north\n" + Made.Rows(First, 60, values));

        region.Has("north", First, values);
        Assert.Empty(region.Power["north"].Flags);
    }

    [Theory]
    [InlineData("north", 1, "likely in kW")]
    [InlineData("north (MWh)", 1, "likely in kWh")]
    [InlineData("north", 1000, "likely in W")]
    public void Read_WholeColumnInTheWrongUnit_IsRefusedNamingTheLikelyOne(string header, int scale, string advice) =>
        Assert.Contains(
        advice, made.Refusal($"time,{header}\n" + Made.Rows(First, 60, 0, 0, 0, 0, 300 * scale, 5000 * scale, 19000 * scale)));

    [Fact]
    public void Read_OneWildReadingInALiveFeed_CostsNoOtherFarmItsOwn() =>
        made.Power($"time,north,south\n{First},5000,7\n").Has("south", First, 7);

    [Fact]
    public void Read_StretchInTheWrongUnit_IsKeptAndFlagged()
    {
        var north = made.Power("time,north\n" + Made.Rows(First, 60, 4, 5, 6, 7000, 8000, 7500, 6000, 5, 4)).Power["north"];
        var hour = Hour.Parse("2026-03-14 05:00");

        Assert.Equal((8000, double.NaN), (north.PowerMw[hour], north.TrustedMw(hour, hour + 24)));
    }

    [Fact]
    public void Read_MegawattsInAKilowattColumn_Warns()
    {
        var rows = Made.Rows(First, 60, [.. Enumerable.Range(0, 60).Select(at => at % 19.0)]);

        Assert.Contains("really in kW", Assert.Single(made.Read("power/file.csv", $"time,north_kw\n{rows}").Warnings));
    }

    [Theory]
    [InlineData("wind_speed", 10)]
    [InlineData("Wind speed (km/h)", 36)]
    [InlineData("wind_speed_mph", 22.3694)]
    [InlineData("wind speed [kn]", 19.4384)]
    public void Read_MeasuredWind_IsInMetresPerSecond(string header, double written)
    {
        var north = made.Power($"time,farm,power_mw,{header}\n{First},north,1,{written}\n").Power["north"];

        Assert.Equal(10, north.WindSpeed[Hour.Parse(First)], 3);
    }
}
