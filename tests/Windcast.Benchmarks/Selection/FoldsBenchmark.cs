using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Simulation;
using Windcast.Formats.Folders;

namespace Windcast.Benchmarks.Selection;

internal sealed class FoldsBenchmark : IBenchmark
{
    private const int Regions = 20;
    private const int Folds = 5;

    public string Name => "select-folds";

    public string Summary => "The chosen set's test error with and without folds, on simulated regions and any folders given";

    public Task RunAsync(string[] arguments)
    {
        var simulated = Enumerable.Range(1, Regions)
            .Select(seed => Compare(QualityCheck.Flag(Simulator.Create(new SimulationSettings(23, Days: 120, seed)))));

        Print($"{Regions} simulated regions", [.. simulated]);

        foreach (var folder in arguments)
        {
            Print(Path.GetFileName(folder), [Compare(RegionFolder.Read(folder, _ => { }).Region)]);
        }

        return Task.CompletedTask;
    }

    /// <summary>The best is the lowest test error of any size's best set, from either run.</summary>
    private static Comparison Compare(Region region)
    {
        var target = region.RunTimes.Count > 0 ? SelectionTarget.Forecast : SelectionTarget.Nowcast;

        SelectionResult Select(int? folds) => Search.Run(
            SelectionProblem.Prepare(region, new() { Target = target, Folds = folds }),
            Environment.ProcessorCount,
            null,
            default);

        static BestSet Chosen(SelectionResult result) => result.Best.Single(best => best.Size == result.Chosen.Count);

        var (single, folded) = (Select(null), Select(Folds));
        return new Comparison(Chosen(single), Chosen(folded), single.Best.Concat(folded.Best).Min(best => best.Test));
    }

    private static void Print(string title, Comparison[] runs)
    {
        string Describe(Func<Comparison, BestSet> pick) =>
            $"{runs.Average(run => pick(run).Size):F1} farms, {runs.Average(run => pick(run).Test - run.BestTest):F3} above it " +
            $"(at most {runs.Max(run => pick(run).Test - run.BestTest):F3})";

        Console.WriteLine(
            $"{title}: best test error {runs.Average(run => run.BestTest):F3}. One period: {Describe(run => run.OnePeriod)}. " +
            $"{Folds} folds: {Describe(run => run.Folded)}. Folds are better in " +
            $"{runs.Count(run => run.Folded.Test < run.OnePeriod.Test)} and worse in " +
            $"{runs.Count(run => run.Folded.Test > run.OnePeriod.Test)}.");
    }

    private sealed record Comparison(BestSet OnePeriod, BestSet Folded, double BestTest);
}
