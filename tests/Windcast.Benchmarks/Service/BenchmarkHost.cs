using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;

namespace Windcast.Benchmarks.Service;

internal static class BenchmarkHost
{
    /// <summary>Its regions wait for the benchmark to train and forecast them.</summary>
    public static Task<LocalHost> StartAsync(Azurite azurite, TimeProvider clock)
    {
        var settings = new Dictionary<string, string?> { ["Windcast:ForecastOnArrival"] = "false" };
        return LocalHost.StartAsync(new(azurite.ConnectionString) { Clock = clock, Settings = settings }, default);
    }
}
