using System.Buffers.Binary;
using System.Globalization;
using System.Net.Http.Headers;
using System.Text.RegularExpressions;

namespace Windcast.Testing.Feeds;

/// <summary>The buckets of ECMWF and NOAA. Each step is a GRIB file of four fields on 2 × 2 points, with its index.</summary>
internal static partial class BucketStandIn
{
    private const int South = 50;
    private const int West = 0;
    private const int GridDegrees = 12;

    /// <summary>Parameter 2 is u and 3 is v. The wind blows 0.6 parts east and 0.8 parts north.</summary>
    private static readonly (int Height, byte Parameter, double Share)[] Fields =
        [(10, 2, 0.4), (10, 3, 0.5), (100, 2, 0.6), (100, 3, 0.8)];

    public static StandInReply Answer(StandInRequest request)
    {
        var path = request.Url.AbsolutePath;
        var match = EcmwfPath().Match(path) is { Success: true } ecmwf ? ecmwf : GfsPath().Match(path);

        if (!match.Success)
        {
            return new StandInReply(404, "No such key.");
        }

        var run = DateTimeOffset.ParseExact(
            match.Result("${day}${hour}"), "yyyyMMddHH", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
        var step = int.Parse(match.Groups["step"].Value, CultureInfo.InvariantCulture);
        var messages = Array.ConvertAll(Fields, field => Encode(run, step, field.Height, field.Parameter, field.Share));
        var length = messages[0].Length;

        string Index(Func<int, int, char, string> line) =>
            string.Join('\n', Fields.Select((field, index) => line(index * length, field.Height, "uv"[field.Parameter - 2])));

        return match.Groups["ending"].Value switch
        {
            _ when run.AddHours(5) > request.Now => new StandInReply(404, "No such key."),
            ".index" => new StandInReply(200, Index((offset, height, name) =>
                $$"""{"param": "{{height}}{{name}}", "_offset": {{offset}}, "_length": {{length}}}""")),
            ".idx" => new StandInReply(200, Index((offset, height, name) =>
                $"1:{offset}:d={run:yyyyMMddHH}:{char.ToUpperInvariant(name)}GRD:{height} m above ground:{step} hour fcst:")),
            _ => Slice([.. messages.SelectMany(message => message)], request.Headers["Range"]),
        };
    }

    private static StandInReply Slice(byte[] file, string? header)
    {
        var range = header is null ? null : RangeHeaderValue.Parse(header).Ranges.Single();

        return range is null
            ? new StandInReply(200, file)
            : new StandInReply(206, file[(int)range.From!..(int)((range.To + 1) ?? file.Length)]);
    }

    /// <summary>GRIB2 with simple packing, in hundredths of a metre per second.</summary>
    private static byte[] Encode(DateTimeOffset run, int step, int height, byte parameter, double share)
    {
        int[] latitudes = [South + GridDegrees, South];
        int[] longitudes = [West, West + GridDegrees];
        byte[] time = [.. Int(run.Year)[2..], (byte)run.Month, (byte)run.Day, (byte)run.Hour, 0, 0];
        byte[] grid =
        [
            0, .. Int(4), 0, 0, 0, 0, 6, .. new byte[15], .. Int(2), .. Int(2), .. Int(0), .. Int(-1), .. Degrees(latitudes[0]),
            .. Degrees(West), 48, .. Degrees(South), .. Degrees(longitudes[1]),
            .. Degrees(GridDegrees), .. Degrees(GridDegrees), 0,
        ];
        var values =
            from latitude in latitudes
            from longitude in longitudes
            let wind = share * MadeWeather.Speed(run.AddHours(step), latitude, longitude)
            from part in Int((int)Math.Round(100 * wind) + 1000)[2..]
            select part;
        (byte Number, byte[] Body)[] sections =
        [
            (1, [0, 7, 0, 0, 2, 1, 1, .. time, 0, 1]),
            (3, grid),
            (4, [0, 0, 0, 0, 2, parameter, 2, 0, 96, 0, 0, 0, 1, .. Int(step), 103, 0, .. Int(height), 255, 0, .. Int(0)]),
            (5, [.. Int(4), 0, 0, .. Int(BitConverter.SingleToInt32Bits(-1000)), 0, 0, 0, 2, 16, 0]),
            (6, [255]),
            (7, [.. values]),
        ];
        byte[] body = [.. sections.SelectMany(part => (byte[])[.. Int(5 + part.Body.Length), part.Number, .. part.Body])];

        return [.. "GRIB"u8, 0, 0, 0, 2, .. Int(0), .. Int(20 + body.Length), .. body, .. "7777"u8];
    }

    private static byte[] Degrees(int degrees) => Int(degrees * 1_000_000);

    private static byte[] Int(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    [GeneratedRegex(
        @"^/(?<day>\d{8})/(?<hour>\d\d)z/ifs/0p25/(?<stream>oper|scda)/\k<day>\k<hour>0000-(?<step>0|[1-9]\d*)h-\k<stream>-fc"
        + @"(?<ending>\.index|\.grib2)$")]
    private static partial Regex EcmwfPath();

    [GeneratedRegex(@"^/gfs\.(?<day>\d{8})/(?<hour>\d\d)/atmos/gfs\.t\k<hour>z\.pgrb2\.0p25\.f(?<step>\d{3})(?<ending>\.idx)?$")]
    private static partial Regex GfsPath();
}
