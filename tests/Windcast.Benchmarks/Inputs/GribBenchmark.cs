using MathNet.Numerics.Statistics;
using Windcast.Core.Regions;
using Windcast.Formats.Grib;
using Windcast.Testing;

namespace Windcast.Benchmarks.Inputs;

internal sealed class GribBenchmark : IBenchmark
{
    private const int Repeats = 7;
    private const string Wind = "parameterCategory=2,parameterNumber=2/3,typeOfLevel=heightAboveGround";

    private static readonly string[] SharedFiles =
    [
        "grib-gfs-all-fields/nwp/gfs.t12z.pgrbf120.2p5deg.grib2",
        "grib-gfs/nwp/gfs.t06z.pgrb2.1p00.f000",
        "grib-ccsds/nwp/repacked.grib2",
    ];

    public string Name => "grib";

    public string Summary => "The wind at 100 farms from GRIB2 files, beside grib_get for one farm. [FILE…]";

    public async Task RunAsync(string[] arguments)
    {
        var files = arguments.Length > 0 ? arguments :
            [.. SharedFiles.Select(name => Path.Combine(SharedFolder.Root, "inputs", name))];

        if (!EcCodes.IsInstalled || !files.All(File.Exists))
        {
            Console.WriteLine("This needs ecCodes, and GRIB2 files that cover Germany: name them, or set WINDCAST_SHARED.");
            return;
        }

        (string, Position)[] farms =
            [.. Enumerable.Range(0, 100).Select(farm => ($"farm{farm}", new Position(48 + (farm * 0.06), 7 + (farm % 7))))];
        Console.WriteLine($"{"Milliseconds",-36} {"first call",10} {"median",8} {"grib_get",9}");

        foreach (var file in files)
        {
            var ours = await Gauges.RepeatAsync(Repeats, async () =>
            {
                await using var stream = File.OpenRead(file);
                GribWindReader.Read(stream, farms);
            });

            var peer = await Gauges.RepeatAsync(
                Repeats, () => Task.FromResult(EcCodes.Run("grib_get", "-w", Wind, "-l", "48,7,4", file)));
            Console.WriteLine($"{Path.GetFileName(file),-36} {ours[0],10:0.0} {ours.Median(),8:0.0} {peer.Median(),9:0.0}");
        }
    }
}
