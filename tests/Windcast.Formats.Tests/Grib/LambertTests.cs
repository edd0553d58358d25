using Windcast.Core.Regions;
using Windcast.Formats.Spatial;
using static Windcast.Formats.Tests.Grib.GribReading;

namespace Windcast.Formats.Tests.Grib;

public sealed class LambertTests
{
    /// <summary>Snyder's worked examples on pages 295 to 297, whose y is counted from 23°N on the central meridian.</summary>
    [Theory]
    [InlineData(1e7, 1e7, 2_966_785, 2_462_112)]
    [InlineData(6_378_206.4, 6_356_583.8, 1_894_410.9, 1_564_649.5)]
    public void Project_SnydersExample_GivesHisCoordinates(double equatorial, double polar, double x, double y)
    {
        var projection = new LambertProjection(new EarthShape(equatorial, polar), -96, 33, 45);

        var (point, origin) = (projection.Project(new Position(35, -75)), projection.Project(new Position(23, -96)));

        AssertClose([x, y], [point.X, point.Y - origin.Y], 1);
    }

    [Theory]
    [InlineData(45, 20)]
    [InlineData(-35, 170)]
    [InlineData(-35, -175)]
    public void GridNorthAt_EitherHemisphere_MatchesTheMeridianOnTheMap(double latitude, double longitude)
    {
        var projection = new LambertProjection(EarthShape.FromRadius(6.4e6), latitude > 0 ? 10 : 178, latitude, latitude * 1.2);
        var (here, north) = (projection.Project(new(latitude, longitude)), projection.Project(new(latitude + 1, longitude)));

        var meridian = double.RadiansToDegrees(Math.Atan2(north.X - here.X, north.Y - here.Y));

        Assert.Equal(-meridian, projection.GridNorthAt(new(latitude, longitude)), 1e-9);
    }

    /// <summary>The farm is 21.5° east of the central meridian, so the grid's north has the bearing 21.5° × sin 30°.</summary>
    [Fact]
    public void Read_WindAlongTheGridsNorth_IsTurnedToTrueNorth()
    {
        var made = new Made();

        var wind = made.Build(made.Read("nwp/run.grib2", MakeWind(u: 0, v: 8))).Weather["north"][0].At(6, 10);

        AssertClose([8, 190.75], [wind.Speed, wind.Direction], 1e-4);
    }

    [Fact]
    public void Read_GridRelativeUWithoutItsV_SaysHowFarDirectionsAreOff() =>
        Assert.Contains("up to 10° off", Assert.Single(Read(MakeField(new MadeField(), isGridRelative: true), Inside).Warnings));

    [Fact]
    public void Read_FarmOffTheMap_IsNamed() =>
        Assert.Contains("outside the grid (Lambert", Assert.Single(Read(MakeWind(3, 4), new Position(-90, 0)).Warnings));

    internal static byte[] MakeWind(double u, double v) => GribEncoder.Message(
        MakeGrid(isGridRelative: true),
        new MadeField { Value = (_, _) => u },
        new MadeField { Parameter = 3, Value = (_, _) => v });

    internal static byte[] MakeField(MadeField field, bool isGridRelative) =>
        GribEncoder.Message(MakeGrid(isGridRelative), field);

    /// <summary>7 × 4 points, 200 km apart, from 49°N 5°W. The cone touches 30°N, and its central meridian is 20°W.</summary>
    private static BitWriter MakeGrid(bool isGridRelative) => new BitWriter()
        .Bytes(0).Bits(28, 32).Bytes(0, 0).Bits(30, 16).Bytes(6).Bytes(new long[15])
        .All([7, 4, 49_000_000, 355_000_000], 32).Bytes(isGridRelative ? 0x38 : 0x30)
        .All([30_000_000, 340_000_000, 200_000_000, 200_000_000], 32).Bytes(0, 0x40)
        .All([30_000_000, 30_000_000, 0, 0], 32);
}
