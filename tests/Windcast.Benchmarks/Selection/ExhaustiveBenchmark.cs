using Windcast.Core.Selection;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Simulation;
using Windcast.Testing;

namespace Windcast.Benchmarks.Selection;

/// <summary>
/// The paper's search: 23 farms, 48 horizons, 580 learning and 288 validation runs, on two threads. Like the C++ peer's, the
/// times include the Gram matrices; the first also includes compiling the kernel.
/// </summary>
internal sealed class ExhaustiveBenchmark : IBenchmark
{
    private const int Threads = 2;
    private const int PairedRuns = 5;
    private const int Farms = 23;
    private const int LearningRuns = 580;
    private const int ValidationRuns = 288;

    /// <summary>A period loses the runs whose 48 hours cross its end.</summary>
    private const int LostRuns = 4;

    /// <summary>numpy's time is worked out from its rate on 2,000 subsets.</summary>
    private static readonly string[] Peers = ["cpp", "cpp-256", "numpy"];

    public string Name => "select-exhaustive";

    public string Summary => "All subsets of 23 farms, beside the C++ and numpy peers [cpp] [cpp-256] [numpy] [alone]";

    public async Task RunAsync(string[] arguments)
    {
        var options = new SelectionOptions { Method = SelectionMethod.Exhaustive };
        var panel = new RandomProblem(Farms, SelectionOptions.DefaultHorizon, LearningRuns, ValidationRuns);
        Console.WriteLine($"Vectors of {32 * (int)SubsetKernel.NativeWidth} bits, {Threads} threads");

        SelectionProblem RandomPanel(SelectionOptions own) => (panel with { Options = own }).Build();

        Measure("simulated region", options, Simulated);
        Measure("the peers' kind of panel", options, RandomPanel);
        Console.WriteLine($"Peak memory {Gauges.PeakMegabytes()} MB");

        foreach (var peer in arguments.Length == 0 ? Peers : arguments.Intersect(Peers))
        {
            List<(double Own, double Peer)> pairs = [];

            while (pairs.Count < (peer == "numpy" ? 1 : PairedRuns))
            {
                pairs.Add((Search.Run(RandomPanel(options), Threads, null, default).SearchSeconds, await PeerSecondsAsync(peer)));
            }

            var (own, other) = pairs.OrderBy(pair => pair.Peer / pair.Own).ElementAt(pairs.Count / 2);
            Console.WriteLine(
                $"{peer}, the median of {pairs.Count} paired runs by NMAE: {other:F2} s against {own:F2} s, " +
                $"so Windcast is {other / own:F1} times as fast.");
        }
    }

    private static async Task<double> PeerSecondsAsync(string peer) => peer == "numpy"
        ? ((1 << Farms) - 1) / await SelectionPeers.NumpySubsetsPerSecondAsync()
        : await SelectionPeers.CppSecondsAsync(Threads, isNarrowed: peer == "cpp-256");

    private static void Measure(string title, SelectionOptions options, Func<SelectionOptions, SelectionProblem> prepare)
    {
        var problem = prepare(options);
        var nmae = Search.Run(problem, Threads, null, default);
        var nrmse = Search.Run(prepare(options with { Metric = SelectionMetric.Nrmse }), Threads, null, default);
        var rows = problem.Validation.Average(tables => tables.Scored.Rows);

        Console.WriteLine(
            $"{title}: {nmae.SubsetsEvaluated:N0} subsets, {problem.Validation.Count} horizons, {rows:F0} validation runs: " +
            $"NMAE {nmae.SearchSeconds:F2} s, NRMSE {nrmse.SearchSeconds:F2} s " +
            $"({nmae.SearchSeconds / nrmse.SearchSeconds:F1} times as fast)");
    }

    private static SelectionProblem Simulated(SelectionOptions options)
    {
        var settings = new SimulationSettings(Farms, Days: 460) { Breakdowns = false };
        var validateFrom = settings.Start + (12 * (LearningRuns + LostRuns));
        var testFrom = validateFrom + (12 * (ValidationRuns + LostRuns));

        return SelectionProblem.Prepare(
            Simulator.Create(settings), options with { ValidateFrom = validateFrom, TestFrom = testFrom, Raw = true });
    }
}
