using System.Diagnostics;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;

namespace Windcast.Benchmarks.Inputs;

internal sealed class QualityBenchmark : IBenchmark
{
    private const int Farms = 500;

    public string Name => "quality";

    public string Summary => "Quality flags on a year of 500 farms, beside the worst case of all meters dead";

    public Task RunAsync(string[] arguments)
    {
        var simulated = Simulator.Create(new SimulationSettings(Farms: 20, Days: 365, Seed: 1));

        Measure("simulated faults", Multiply(simulated, measurements => measurements));
        Measure("all meters dead",
            Multiply(simulated, measurements => new(HourlySeries.Generate(measurements.PowerMw.Period, _ => 0))));
        return Task.CompletedTask;
    }

    private static void Measure(string name, Region region)
    {
        var clock = Stopwatch.StartNew();
        var flagged = QualityCheck.Flag(region);
        var warnings = QualityCheck.RepeatedRuns(region);
        clock.Stop();

        var hours = flagged.Power.Values.SelectMany(measurements => measurements.Flags).Sum(flag => flag.Hours.Length);
        Console.WriteLine(
            $"{name,-18} {clock.Elapsed.TotalSeconds,5:0.00} s {hours,10:N0} hours flagged, {warnings.Count} repeated runs");
    }

    /// <summary>Copies of a few farms, which are quicker to make than to simulate.</summary>
    private static Region Multiply(Region region, Func<Measurements, Measurements> change)
    {
        var originals = region.Definition.Farms;
        var copies = Enumerable.Range(0, Farms)
            .ToDictionary(number => $"farm{number}", number => originals[number % originals.Count]);
        Farm[] farms = [.. copies.Select(copy => new Farm(copy.Key, copy.Value.Capacities))];

        return new Region(
            new RegionDefinition("benchmark", new RegionSettings(), farms),
            copies.ToDictionary(copy => copy.Key, copy => change(region.GetPower(copy.Value))),
            copies.ToDictionary(copy => copy.Key, copy => region.GetRuns(copy.Value)));
    }
}
