using System.Globalization;
using ICSharpCode.SharpZipLib.BZip2;
using Windcast.Core.Regions;
using Windcast.Testing;
using static Windcast.Formats.Tests.Grib.GribReading;

namespace Windcast.Formats.Tests.Grib;

/// <summary>Puts a farm on each grid point that ecCodes prints, so that positions are compared as well as values.</summary>
public sealed class EcCodesAgreementTests : IDisposable
{
    private const string Grib2Wind = "parameterCategory=2,parameterNumber=2/3,typeOfLevel=heightAboveGround";
    private const string Icon = "grib-icon-eu/nwp/icon-eu_europe_regular-lat-lon_single-level_2022050700_000";

    private readonly ScratchFolder folder = new();

    public static TheoryData<MadePacking> Packings => [.. Enum.GetValues<MadePacking>()];

    /// <summary>ecCodes 2.28 ignores the flag for alternating rows when it prints positions.</summary>
    public static TheoryData<int> OneWayScanOrders => [.. Enumerable.Range(0, 8).Select(flags => flags << 5)];

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("grib-gfs/nwp/gfs.t06z.pgrb2.1p00.f000", 2)]
    [InlineData("grib-gfs-all-fields/nwp/gfs.t12z.pgrbf120.2p5deg.grib2", 2)]
    [InlineData("grib-ccsds/nwp/repacked.grib2", 2)]
    [InlineData($"{Icon}_U_10M.grib2.bz2", 1)]
    [InlineData($"{Icon}_V_10M.grib2.bz2", 1)]
    public void Read_RealFile_AgreesOnEveryWindField(string name, int fields)
    {
        var path = SharedFolder.Require($"inputs/{name}");

        if (path.EndsWith(".bz2", StringComparison.Ordinal))
        {
            BZip2.Decompress(File.OpenRead(path), File.Create(folder["plain"]), isStreamOwner: true);
            path = folder["plain"];
        }

        AssertAgrees(path, fields);
    }

    [SkippableFact]
    public void Read_EcmwfTemperature_IsRefusedButAgreesWhenLabelledAsWind()
    {
        var path = SharedFolder.Require("inputs/ecmwf-pressure-and-temperature.grib2");
        Assert.Contains("holds no wind", Refusal(File.ReadAllBytes(path)));

        // Only labels and the scale change, so the packed bytes are ECMWF's own.
        const string AsWind = "parameterCategory=2,parameterNumber=2,decimalScaleFactor=1";
        EcCodes.Run("grib_set", "-w", "shortName=2t", "-s", AsWind, path, folder["wind"]);

        AssertAgrees(folder["wind"], 1);
    }

    [SkippableTheory]
    [MemberData(nameof(Packings))]
    public void Read_MadeFile_AgreesSoTheEncoderIsSound(MadePacking packing)
    {
        var field = Patchwork(masked: true) with { Packing = packing, Scan = 0x40 };
        var marked = field with { MarksMissing = field.IsComplex };

        AssertAgrees(folder.Write("made", [.. GribEncoder.Message(field), .. GribEncoder.Message(marked)])["made"], 2);
    }

    [SkippableTheory]
    [MemberData(nameof(OneWayScanOrders))]
    public void Read_AnyOneWayScanOrder_Agrees(int scan) =>
        AssertAgrees(folder.Write("made", GribEncoder.Message(new MadeField { Scan = scan }))["made"], 1);

    [SkippableTheory]
    [InlineData("grid_simple", 31)]
    [InlineData("grid_ccsds", 3)]
    [InlineData("grid_ccsds", 8)]
    [InlineData("grid_ccsds", 16)]
    [InlineData("grid_ccsds", 24)]
    [InlineData("grid_ccsds", 12, "set ccsdsBlockSize = 8; set ccsdsRsi = 100;")]
    [InlineData("grid_ccsds", 12, "set ccsdsBlockSize = 64; set ccsdsRsi = 1;")]
    [InlineData("grid_ccsds", 12, "set ccsdsFlags = 6;")]
    [InlineData("grid_ccsds", 2, "set ccsdsFlags = 30;")]
    [InlineData("grid_ccsds", 4, "set ccsdsFlags = 30;")]
    [InlineData("grid_complex", 12)]
    [InlineData("grid_complex_spatial_differencing", 12)]
    public void Read_RepackedByEcCodes_Agrees(string packing, int bits, string settings = "")
    {
        var field = Patchwork(masked: false);
        var values = string.Join(',', field.Points().Select(point => $"{field.Value(point.Latitude, point.Longitude):0.00}"));
        var rules = $"set packingType = \"{packing}\"; set decimalScaleFactor = 0; set bitsPerValue = {bits}; {settings} ";
        folder.Write("made", GribEncoder.Message(field)).Write("rules", rules + $"set values = {{{values}}}; write;");

        EcCodes.Run("grib_filter", "-o", folder["repacked"], folder["rules"], folder["made"]);

        Assert.Equal($"{packing} {bits}", EcCodes.Run("grib_get", "-p", "packingType,bitsPerValue", folder["repacked"]).Trim());
        AssertAgrees(folder["repacked"], 1);
    }

    [SkippableTheory]
    [InlineData(MadePacking.Simple)]
    [InlineData(MadePacking.Ccsds)]
    public void Read_ConstantField_Agrees(MadePacking packing)
    {
        folder.Write("made", GribEncoder.Message(new MadeField { Packing = packing }));
        EcCodes.Run("grib_set", "-d", "7.5", folder["made"], folder["constant"]);

        AssertAgrees(folder["constant"], 1);
        AssertClose([7.5], Read(File.ReadAllBytes(folder["constant"]), Inside).Fields[0].Values);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Read_MadeGrib1_AgreesSoTheEncoderIsSound(bool isMasked) =>
        AssertAgrees(folder.Write("made", new MadeGrib1 { IsMasked = isMasked }.Encode())["made"], 1, "shortName=10u");

    [SkippableFact]
    public void Read_RealGrib1_Agrees() =>
        AssertAgrees(SharedFolder.Require("exports/grib1/nwp/wind.grib"), 2, "shortName=10u/10v");

    [SkippableFact]
    public void Read_Grib1OfOver8Megabytes_FindsItsLength()
    {
        var field = new MadeField { South = 10, West = 0, Step = 0.04, Columns = 1500, Rows = 1500, Value = (at, _) => at };
        folder.Write("made", GribEncoder.Message(field));
        EcCodes.Run("grib_set", "-s", "edition=1", folder["made"], folder["old"]);
        EcCodes.Run("grib_set", "-r", "-s", "decimalScaleFactor=0,bitsPerValue=31", folder["old"], folder["large"]);
        var message = File.ReadAllBytes(folder["large"]);

        var fields = Read([.. message, .. message], new Position(10.01, 59.9)).Fields;

        Assert.InRange(message.Length, 1 << 23, 1 << 24);
        AssertClose([10.01, 10.01], [.. fields.Select(wind => wind.Values[0])], 1e-4);
    }

    /// <summary>The wind is relabelled as eastward and northward, because ecCodes prints it without turning it.</summary>
    [SkippableTheory]
    [InlineData("")]
    [InlineData(",Latin1=30000000,Latin2=60000000")]
    [InlineData(",shapeOfTheEarth=5,Latin1=33000000,Latin2=45000000")]
    public void Read_RealLambertGrid_AgreesOnEveryPoint(string changes)
    {
        var path = SharedFolder.Require("exports/grib-lambert/nwp/nam.grib2");
        EcCodes.Run("grib_set", "-s", "resolutionAndComponentFlags=48" + changes, path, folder["plain"]);

        AssertAgrees(folder["plain"], 2, tolerance: 1e-4);
    }

    [SkippableFact]
    public void Read_LambertGridInGrib1_Agrees()
    {
        folder.Write("made", LambertTests.MakeField(new MadeField(), isGridRelative: false));
        EcCodes.Run("grib_set", "-s", "shapeOfTheEarth=0,edition=1", folder["made"], folder["old"]);

        AssertAgrees(folder["old"], 1, "edition=1", tolerance: 1e-4);
    }

    /// <summary>Flat, nearly flat, smooth and noisy bands, which make a CCSDS coder use each of its options.</summary>
    private static MadeField Patchwork(bool masked)
    {
        var random = new Random(1);

        return new MadeField
        {
            Step = 0.125,
            Columns = 101,
            Rows = 96,
            Value = (latitude, longitude) => (int)latitude switch
            {
                _ when masked && longitude is > 1 and < 2.5 => double.NaN,
                50 or 53 or 54 or 55 or 56 or 61 => 3,
                51 => random.Next(6) == 0 ? 3.01 : 3,
                52 => random.Next(200) == 0 ? 20 : -20,
                57 or 58 => 10 * Math.Sin(longitude),
                _ => (40 * random.NextDouble()) - 20,
            },
        };
    }

    private static void AssertAgrees(string path, int fields, string wind = Grib2Wind, double tolerance = 1e-6)
    {
        var expected = EcCodes.Run("grib_get_data", "-w", wind, "-m", "NaN", "-L", "%.6f %.6f", "-F", "%.7f", path)
            .Split("Latitude Longitude Value", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(field => field.Split('\n').Select(ParsePoint).ToArray())
            .ToArray();

        var actual = Read(File.ReadAllBytes(path), expected[0].Select(point => point.Position)).Fields;

        Assert.Equal((fields, fields), (expected.Length, actual.Count));
        Assert.All(
            expected.Zip(actual), pair => AssertClose(pair.First.Select(point => point.Value), pair.Second.Values, tolerance));
    }

    private static (Position Position, double Value) ParsePoint(string line)
    {
        var numbers = Array.ConvertAll(
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries), text => double.Parse(text, CultureInfo.InvariantCulture));

        return (new Position(numbers[0], numbers[1]), numbers[2]);
    }
}
