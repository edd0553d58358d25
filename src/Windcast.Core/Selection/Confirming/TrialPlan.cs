using Windcast.Core.Time;

namespace Windcast.Core.Selection.Confirming;

/// <summary>Decides which sets are confirmed with the production model, and estimates how long that takes.</summary>
internal static class TrialPlan
{
    /// <summary>The most sizes that are confirmed, besides all farms.</summary>
    public const int MaxSizes = 12;

    /// <summary>Each further meter matters most in a small set, so the smallest sizes are never skipped.</summary>
    private const int SmallestSizes = 6;

    /// <summary>What the ensemble takes to learn and replay an hour of one series, as measured on one AVX2 core.</summary>
    private const double SecondsPerSeriesHour = 0.0002;

    /// <summary>The longest first, so that instances that share them finish together.</summary>
    /// <param name="result">The result of the search, before it is confirmed.</param>
    public static IReadOnlyList<Trial> Create(SelectionProblem problem, SelectionResult result)
    {
        if (problem.Facts.Production is not { } production)
        {
            return [];
        }

        var sizes = ChooseSizes([.. result.Best.Select(best => best.Size)], result.Chosen.Count);
        var sets = result.Best.Where(best => sizes.Contains(best.Size))
            .Select(best => (best.Farms, best.LostMeter?.Farm)).ToList();

        if (sets[^1].Farms.Count < production.Farms.Count)
        {
            sets.Add((production.Farms, null));
        }

        var periods = result.Periods;
        List<Trial> trials = [];

        foreach (var (farms, lostFarm) in sets)
        {
            var series = (farms.Count + production.Sums) * Math.Max(1, production.Providers);
            trials.Add(new Trial(farms, IsTest: false, series * SecondsPerSeries(periods.Learning)));

            if (!periods.Test.IsEmpty)
            {
                var seconds = series * SecondsPerSeries(periods.Learning with { To = periods.Validation.To });
                trials.Add(new Trial(farms, IsTest: true, seconds) { LostFarm = lostFarm });
            }
        }

        return [.. trials.OrderByDescending(trial => trial.CoreSeconds)];
    }

    /// <summary>Roughly how long the trials take on this machine, one after another.</summary>
    public static double EstimateSeconds(IEnumerable<Trial> trials) =>
        trials.Sum(trial => trial.CoreSeconds) / Environment.ProcessorCount;

    /// <summary>All sizes if they are few; else the smallest, the chosen, and others spread up to the largest.</summary>
    /// <param name="sizes">Consecutive and ascending.</param>
    public static SortedSet<int> ChooseSizes(IReadOnlyList<int> sizes, int chosen)
    {
        if (sizes.Count <= MaxSizes)
        {
            return [.. sizes];
        }

        const int Spread = MaxSizes - SmallestSizes - 1;
        double from = sizes[SmallestSizes - 1];

        return
        [
            .. sizes.Take(SmallestSizes),
            chosen,
            .. Enumerable.Range(1, Spread)
                .Select(step => (int)Math.Round(from * Math.Pow(sizes[^1] / from, (double)step / Spread))),
        ];
    }

    private static double SecondsPerSeries(Period learned) => learned.Length * SecondsPerSeriesHour;
}
