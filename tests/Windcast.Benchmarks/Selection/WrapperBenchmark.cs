using System.Diagnostics;
using Windcast.Core.Selection;
using Windcast.Core.Simulation;

namespace Windcast.Benchmarks.Selection;

internal sealed class WrapperBenchmark : IBenchmark
{
    public string Name => "select-wrapper";

    public string Summary => "The wrapper on 500 simulated farms with a year of runs, up to 30 references";

    public Task RunAsync(string[] arguments)
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 500, Days: 365));
        var clock = Stopwatch.StartNew();
        var problem = SelectionProblem.Prepare(region, new SelectionOptions { MaxFarms = 30 });
        var prepared = clock.Elapsed.TotalSeconds;
        var result = Search.Run(problem, Environment.ProcessorCount, null, default);

        Console.WriteLine(
            $"{problem.Candidates.Count} farms, {result.SubsetsEvaluated:N0} subsets, {result.Chosen.Count} chosen: " +
            $"{clock.Elapsed.TotalSeconds:F1} s in all, of which {prepared:F1} s to prepare " +
            $"and {result.SearchSeconds:F1} s to search. " +
            $"Peak memory {Gauges.PeakMegabytes()} MB, the region included.");

        return Task.CompletedTask;
    }
}
