using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Grib;
using Windcast.Formats.Spatial;
using static Windcast.Formats.Tests.Grib.GribEncoder;
using static Windcast.Formats.Tests.Grib.GribReading;
using static Windcast.Formats.Tests.Grib.MadeField;

namespace Windcast.Formats.Tests.Grib;

public class GribWindReaderTests
{
    private static readonly MadeField U = new();
    private static readonly MadeField V = new() { Parameter = 3, Value = (latitude, _) => latitude - 60 };

    public static TheoryData<int> ScanOrders => [.. Enumerable.Range(0, 16).Select(flags => flags << 4)];

    [Theory]
    [MemberData(nameof(ScanOrders))]
    public void Read_AnyScanOrderAndPacking_InterpolatesBilinearly(int scan)
    {
        var random = new Random(scan);
        var anywhere = Enumerable.Range(0, 30)
            .Select(_ => new Position(50 + (3 * random.NextDouble()), (6 * random.NextDouble()) - 3));
        Position[] farms = [.. U.Points(), .. anywhere];

        foreach (var packing in Enum.GetValues<MadePacking>())
        {
            var values = Values(U with { Scan = scan, Packing = packing }, farms);

            AssertClose(farms.Select(farm => Saddle(farm.Latitude, farm.Longitude)), values);
        }
    }

    [Theory]
    [InlineData(0, 0x00, 36)]
    [InlineData(0, 0x80, 36)]
    [InlineData(0, 0x00, 37)]
    [InlineData(-180, 0x40, 36)]
    public void Read_FarmOnTheSeam_JoinsTheLastColumnToTheFirst(int west, int scan, int columns)
    {
        var globe = U with
        {
            West = west,
            Step = 10,
            Columns = columns,
            Scan = scan,
            Value = (_, longitude) => (longitude - west) % 360 / 10,
        };

        var values = Values(globe, new(55, west - 2.5), new(55, west + 357.5), new(55, west), new(55, west + 5));

        AssertClose([35 * 0.25, 35 * 0.25, 0, 0.5], values);
    }

    [Theory]
    [InlineData(49.999, 0)]
    [InlineData(53.001, 0)]
    [InlineData(51, -3.001)]
    [InlineData(51, 3.001)]
    [InlineData(51, 179)]
    public void Read_FarmOutsideTheGrid_IsNamedOnceAndNeverMovedToTheEdge(double latitude, double longitude)
    {
        var wind = Read(Message(U, V), Inside, new Position(latitude, longitude));

        Assert.All(wind.Fields, field => Assert.Equal([false, true], field.Values.Select(double.IsNaN)));
        var warning = Assert.Single(wind.Warnings);
        Assert.Contains("'farm1'", warning);
        Assert.Contains("outside the grid (latitudes 53 to 50, longitudes -3 to 3)", warning);
    }

    [Theory]
    [InlineData(MadePacking.Simple, false)]
    [InlineData(MadePacking.Ccsds, false)]
    [InlineData(MadePacking.SecondDifferences, false)]
    [InlineData(MadePacking.Complex, true)]
    [InlineData(MadePacking.FirstDifferences, true)]
    [InlineData(MadePacking.SecondDifferences, true)]
    public void Read_MaskedPoints_AreNaNAndShiftNoOther(MadePacking packing, bool marksMissing)
    {
        var field = U with { Value = Coast, Packing = packing, MarksMissing = marksMissing };

        AssertClose(field.Points().Select(point => Coast(point.Latitude, point.Longitude)), Values(field, field.Points()));
    }

    [Fact]
    public void Read_FarmBesideAMaskedPoint_IsNaNAndNamed()
    {
        var wind = Read(Message(U with { Value = Coast }), new Position(52.5, 0.5));

        Assert.Equal([double.NaN], wind.Fields[0].Values);
        Assert.Contains("masked", Assert.Single(wind.Warnings));
    }

    [Fact]
    public void Read_BitmapOfASkippedField_ServesALaterOne()
    {
        var file = Message(U with { Category = 0, Value = Coast }, U with { Value = Coast, ReusesBitmap = true });

        AssertClose([double.NaN, Coast(50, 3)], Assert.Single(Read(file, new(53, 0), new(50, 3)).Fields).Values);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Read_WindAmongOtherFields_TakesOnlyWindAboveGroundAndDecodesNothingElse(bool canSeek)
    {
        byte[] file =
        [
            .. Message(U with { Category = 0, GridTemplate = 30, PackingTemplate = 40, Columns = 300, Rows = 150, Step = 0.1 }),
            .. Message(U with { Surface = 100, PackingTemplate = 40 }, U, V),
            .. Message(U with { Parameter = 22 }, U with { Parameter = 1, Level = (1, 800), Lead = (0, 180) }),
        ];

        var wind = Read(canSeek ? new MemoryStream(file) : ForwardOnly(file), Inside);

        Assert.Equal(
            [(WindComponent.U, 10, 6), (WindComponent.V, 10, 6), (WindComponent.Speed, 80, 3)],
            wind.Fields.Select(field => (field.Component, field.Height, field.LeadHours)));
        Assert.All(wind.Fields, field => Assert.Equal(Hour.Parse("2026-03-01T12:00Z"), field.RunTime));
        AssertClose([-8.75], wind.Fields[1].Values);
        Assert.Empty(wind.Warnings);
    }

    [Theory]
    [InlineData(2, 2, 48)]
    [InlineData(10, 5, 15)]
    [InlineData(11, 5, 30)]
    [InlineData(12, 5, 60)]
    [InlineData(13, 7200, 2)]
    public void Read_StepInAnotherUnit_GivesHours(int unit, int count, int hours) =>
        Assert.Equal(hours, Read(Message(U with { Lead = (unit, count) }), Inside).Fields[0].LeadHours);

    [Fact]
    public void Read_DirectionsEitherSideOfNorth_InterpolatesThroughNorth()
    {
        var field = U with { Parameter = 0, Value = (_, longitude) => longitude < 0 ? 358 : 4 };

        AssertClose([1], Values(field, new Position(51, -0.5)));
    }

    [Fact]
    public void Read_UnsupportedProductsBesideUsableWind_WarnsOnceOfEachKind()
    {
        var control = U with { ProductTemplate = 1 };
        var wind = Read(
            Message(control, control with { Member = 1 }, control with { Member = 2 }, U with { Lead = (0, 15) }), Inside);

        Assert.Single(wind.Fields);
        Assert.Collection(
            wind.Warnings,
            warning => Assert.Contains("perturbed ensemble member", warning),
            warning => Assert.Contains("not a whole hour", warning));
    }

    [Fact]
    public void Read_BulletinHeadingsAndPadding_ArePassedOver()
    {
        byte[] file = [.. "\u0001\r\r\n001\r\r\nYUXA10 KWBC 011200\r\r\n"u8, .. Message(U), 0, 0, 0, .. Message(V), .. "\r\n"u8];

        Assert.True(GribWindReader.IsGrib(file));
        Assert.Equal(2, Read(file, Inside).Fields.Count);
    }

    [Theory]
    [InlineData("GRIB\0\0\0\u0002", true)]
    [InlineData("GRIB\0\0\0\u0001", true)]
    [InlineData("GRIB file,run_time", false)]
    [InlineData("\u001f\bGRIB\0\0\0\u0002", false)]
    [InlineData("", false)]
    public void IsGrib_StartOfAFile_NeedsTheMarkerAndAnEdition(string start, bool expected) =>
        Assert.Equal(expected, GribWindReader.IsGrib(System.Text.Encoding.ASCII.GetBytes(start)));
}
