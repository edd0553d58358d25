using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Selection.Methods;

namespace Windcast.Core.Selection.Results;

/// <summary>
/// Scores a finished search's finalists again in double, chooses among them, and only then looks at the test period.
/// </summary>
internal sealed class ResultBuilder
{
    /// <summary>A smaller set is chosen while its error is at most this many times the best.</summary>
    private const double MaxRatioToBest = 1.01;

    private const int RunnersUp = 5;

    private readonly SelectionProblem problem;
    private readonly SearchState state;
    private readonly int blockHours;
    private readonly ExactScorer scorer;
    private readonly Bootstrap bootstrap;
    private readonly Dictionary<FarmSet, ExactScore> scores;
    private readonly Ranking[] rankings;

    public ResultBuilder(SelectionProblem problem, SearchState state)
    {
        this.problem = problem;
        this.state = state;

        var origins = problem.Validation[0].Scored.Origins;
        blockHours = Bootstrap.BlockHoursFor(origins[^1] - origins[0] + 1);
        scorer = new ExactScorer(problem.Validation, problem.Moments, problem.Options.Metric, blockHours);
        bootstrap = new Bootstrap(scorer, new Random(1));

        var sizes = state.Methods.SelectMany(method => method.Sizes).ToArray();
        scores = InParallel.Map(sizes.SelectMany(Finalists).Distinct(), scorer.Score).ToDictionary(score => score.Set);
        rankings = InParallel.Map(sizes.GroupBy(size => size.Size).OrderBy(size => size.Key), RankSize);
    }

    public SelectionResult Build(TimeSpan searchTime)
    {
        var (chosen, reason) = Choose();
        var tests = TestErrors();

        return new SelectionResult(
            problem.Facts.Region,
            problem.Options,
            problem.Facts.Periods,
            state.SubsetsDone,
            Math.Round(searchTime.TotalSeconds, 3),
            Names(chosen.Best.Set),
            reason,
            [.. rankings.Select((size, index) => DescribeBest(size, rankings.ElementAtOrDefault(index - 1), tests[index]))],
            MeasureStability(chosen),
            [.. state.Methods.Select(DescribeMethod)],
            problem.Options.Method == SelectionMethod.All ? ClusterIndex.Study(problem, scorer, Names) : null,
            [.. problem.Candidates.Index().OrderBy(entry => problem.Facts.FarmOrder[entry.Index]).Select(entry => entry.Item)],
            problem.Facts.LeftOut,
            [
                .. Selectors.Omissions(problem),
                .. problem.Test.Count == 0 ? ["The test period has no usable rows."] : Array.Empty<string>(),
            ]);
    }

    private static IEnumerable<FarmSet> Finalists(SizeSummary size) =>
        size.Leaders.Take(SizeSummary.Finalists).Select(leader => leader.Set);

    private ExactScore[] Ranked(IEnumerable<FarmSet> sets) =>
        [.. sets.Distinct().Select(set => scores[set]).OrderBy(score => score.Percent).ThenBy(score => score.Set)];

    private Ranking RankSize(IEnumerable<SizeSummary> byMethod)
    {
        var ranked = Ranked(byMethod.SelectMany(Finalists));
        return new Ranking(byMethod.Reverse().MaxBy(size => size.Subsets)!, ranked, bootstrap.WinShares(ranked));
    }

    private (Ranking Chosen, string Reason) Choose()
    {
        var maxError = MaxRatioToBest * rankings.Min(ranking => ranking.Best.Percent);
        var nearlyBest = rankings.First(ranking => ranking.Best.Percent <= maxError);

        if (problem.Options.Target == SelectionTarget.Forecast || !problem.Facts.IsOwnSum)
        {
            return (nearlyBest, "It is the smallest set whose validation error is at most 1.01 times the best.");
        }

        var tolerance = $"the tolerance, {problem.Options.Tolerance}% of capacity";

        return Array.Find(rankings, ranking => ranking.Best.Percent < problem.Options.Tolerance) is { } enough
            ? (enough, $"It is the smallest set whose validation error is under {tolerance}.")
            : (nearlyBest, $"No set is under {tolerance}. This is the smallest whose error is at most 1.01 times the best.");
    }

    private double[] TestErrors()
    {
        if (problem.Test.Count == 0)
        {
            return [.. rankings.Select(_ => double.NaN)];
        }

        int[] used = [.. rankings.SelectMany(ranking => ranking.Best.Set.Columns).Distinct().Order()];
        HorizonTables[] byHorizon =
            [.. problem.Test.Select(tables => new HorizonTables(tables.Fitted.Only(used), tables.Scored.Only(used)))];
        var tester = new ExactScorer(
            byHorizon, InParallel.Map(byHorizon, tables => Moments.Compute(tables.Fitted)), problem.Options.Metric, int.MaxValue);

        FarmSet Renumber(FarmSet set) => FarmSet.FromColumns(set.Columns.Select(farm => Array.IndexOf(used, farm)));

        return Array.ConvertAll(rankings, ranking => tester.Score(Renumber(ranking.Best.Set)).Percent);
    }

    private BestSet DescribeBest(Ranking ranking, Ranking? smaller, double test)
    {
        var (summary, best) = (ranking.Summary, ranking.Best);
        var possible = Combinations.Count<double>(problem.Candidates.Count - problem.Required, summary.Size - problem.Required);

        // The kernel's figures are good to about six digits, and must not seem to beat the exact best.
        double AtLeastBest(double share) =>
            summary.Subsets == 1 ? scores[summary.Leaders[0].Set].Percent : Math.Max(best.Percent, Math.Round(100 * share, 5));

        return new BestSet(
            summary.Size,
            Names(best.Set),
            best.Percent,
            test,
            IsOptimal: summary.Subsets >= Math.Round(possible),
            summary.Subsets,
            AtLeastBest(summary.MeanScore()),
            AtLeastBest(summary.Worst),
            ranking.WinShares[0],
            smaller is null ? double.NaN : bootstrap.WinShares([smaller.Best, best])[1],
            [
                .. ranking.Ranked.Zip(ranking.WinShares, (rival, wins) => new RunnerUp(Names(rival.Set), rival.Percent, wins))
                    .Skip(1)
                    .Take(RunnersUp),
            ]);
    }

    private Stability MeasureStability(Ranking chosen)
    {
        var farms =
            from rival in chosen.Ranked.Zip(chosen.WinShares)
            where rival.Second > 0
            from column in rival.First.Set.Columns
            group rival.Second by column into farm
            let share = Math.Round(farm.Sum(), 3)
            orderby share descending, problem.Facts.FarmOrder[farm.Key]
            select new FarmWins(problem.Candidates[farm.Key].Id, share);

        return new Stability(Bootstrap.Resamples, scorer.Blocks, blockHours, [.. farms]);
    }

    private MethodOutcome DescribeMethod(MethodState method)
    {
        MethodSet[] sets =
        [
            .. from size in method.Sizes
               let own = Ranked(Finalists(size))[0]
               let best = rankings[size.Size - problem.SmallestSet].Best
               select new MethodSet(size.Size, Names(own.Set), own.Percent, Math.Round(own.Percent - best.Percent, 7)),
        ];

        return new MethodOutcome(
            method.Method, method.Sizes.Sum(size => size.Subsets), Math.Round(sets.Average(set => set.Distance), 7), sets);
    }

    private string[] Names(FarmSet set) =>
        [.. set.Columns.OrderBy(column => problem.Facts.FarmOrder[column]).Select(column => problem.Candidates[column].Id)];

    /// <summary>All methods' finalists of one size, best first, with the share of resamples that each wins.</summary>
    /// <param name="Summary">The summary of the method that scored the most sets of this size.</param>
    private sealed record Ranking(SizeSummary Summary, ExactScore[] Ranked, double[] WinShares)
    {
        public ExactScore Best => Ranked[0];
    }
}
