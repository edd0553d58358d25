using System.IO.Compression;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Grib;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Tests.Grib;

internal static class GribReading
{
    /// <summary>Within the default grid, on none of its lines.</summary>
    public static Position Inside { get; } = new(51.25, -0.4);

    /// <summary>The farms are named farm0, farm1 and so on.</summary>
    public static WindFields Read(Stream stream, params IEnumerable<Position> positions) =>
        GribWindReader.Read(stream, [.. positions.Select((position, index) => ($"farm{index}", position))]);

    public static WindFields Read(byte[] file, params IEnumerable<Position> positions) => Read(new MemoryStream(file), positions);

    public static double[] Values(MadeField field, params IEnumerable<Position> positions) =>
        Assert.Single(Read(GribEncoder.Message(field), positions).Fields).Values;

    public static string Refusal(byte[] file) => Assert.Throws<DataException>(() => Read(file, Inside)).Message;

    /// <summary>The same bytes from a stream that cannot seek.</summary>
    public static Stream ForwardOnly(byte[] file)
    {
        var packed = new MemoryStream();

        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(file);
        }

        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress);
    }

    /// <summary>NaN must meet NaN.</summary>
    public static void AssertClose(IEnumerable<double> expected, double[] actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (first, second) => first.Equals(second) || Math.Abs(first - second) <= tolerance);
}
