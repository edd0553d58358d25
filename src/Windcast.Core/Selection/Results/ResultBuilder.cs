using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Selection.Methods;

namespace Windcast.Core.Selection.Results;

/// <summary>
/// Scores a finished search's finalists again in double, chooses among them, and only then looks at the test period.
/// </summary>
internal sealed class ResultBuilder
{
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

        var lastFold = problem.Validation[^(problem.Validation.Count / (problem.Options.Folds ?? 1))];
        blockHours = Bootstrap.BlockHoursFor(lastFold.Scored.Origins[^1] - problem.Validation[0].Scored.Origins[0] + 1);
        scorer = new ExactScorer(problem.Validation, problem.Moments, problem.Options.Metric, blockHours);
        bootstrap = new Bootstrap(scorer, new Random(1));

        var sizes = state.Methods.SelectMany(method => method.Sizes).ToArray();
        scores = InParallel.Map(sizes.SelectMany(Finalists).Distinct(), scorer.Score).ToDictionary(score => score.Set);
        rankings = InParallel.Map(sizes.GroupBy(size => size.Size).OrderBy(size => size.Key), RankSize);
    }

    public SelectionResult Build(TimeSpan searchTime, IReadOnlyList<TrialResult> trials)
    {
        var (chosen, reason) = trials.Count > 0 ? ChooseConfirmed(trials) : Choose();
        var tester = new TestScorer(problem, rankings.SelectMany(ranking => ranking.Best.Set.Columns));
        var kernel = SubsetKernel.For(problem, SubsetKernel.NativeWidth);

        BestSet Describe(Ranking ranking, int index) =>
            DescribeBest(ranking, rankings.ElementAtOrDefault(index - 1), tester.Score(ranking.Best.Set)) with
            {
                Confirmed = FindConfirmed(trials, ranking.Summary.Size),
                LostMeter = LoseMeter(ranking.Best.Set, kernel, tester),
                ByHorizon = problem.Options.Weather == WeatherScope.All ? GainsByHorizon(ranking.Best) : null,
            };

        return new SelectionResult(
            problem.Facts.Region,
            problem.Options,
            problem.Facts.Periods,
            state.SubsetsDone,
            Math.Round(searchTime.TotalSeconds, 3),
            Names(chosen.Best.Set),
            reason,
            [.. rankings.Select(Describe)],
            MeasureStability(chosen),
            [.. state.Methods.Select(DescribeMethod)],
            problem.Options.Method == SelectionMethod.All ? ClusterIndex.Study(problem, scorer, Names) : null,
            [.. problem.Candidates.Index().OrderBy(entry => problem.Facts.FarmOrder[entry.Index]).Select(entry => entry.Item)],
            problem.Facts.LeftOut,
            [
                .. Selectors.Omissions(problem),
                .. tester.HasRows ? Array.Empty<string>() : ["The test period has no usable rows."],
                .. DescribeUnconfirmed(trials),
            ])
        {
            Confirmation = problem.Facts.Production is { } production && FindConfirmed(trials, production.Farms.Count) is { } all
                ? new Confirmation(production.Model, production.Horizon, production.Farms.Count, all)
                : null,
        };
    }

    /// <summary>At most one set of each size is confirmed. Null if none of this size was.</summary>
    private static ConfirmedErrors? FindConfirmed(IReadOnlyList<TrialResult> trials, int size)
    {
        TrialResult? Find(bool isTest) =>
            trials.FirstOrDefault(one => one.Trial.Farms.Count == size && one.Trial.IsTest == isTest);

        var test = Find(isTest: true);

        return Find(isTest: false) is { } validation
            ? new ConfirmedErrors(validation.Error, test?.Error ?? double.NaN, test?.ErrorWithLostMeter ?? double.NaN)
            : null;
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
        var maxError = SelectionResult.MaxRatioToBest * rankings.Min(ranking => ranking.Best.Percent);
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

    private (Ranking Chosen, string Reason) ChooseConfirmed(IReadOnlyList<TrialResult> trials)
    {
        double Error(Ranking ranking) => FindConfirmed(trials, ranking.Summary.Size)?.Validation ?? double.NaN;

        var lowest = rankings.Select(Error).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        var chosen = Array.Find(rankings, ranking => Error(ranking) <= SelectionResult.MaxRatioToBest * lowest)
            ?? throw new DataException(
                "The sets cannot be confirmed: no forecast in the validation period has a measured total.");

        return (chosen, "It is the smallest set whose confirmed validation error is at most 1.01 times the best.");
    }

    private IEnumerable<string> DescribeUnconfirmed(IReadOnlyList<TrialResult> trials)
    {
        var sizes = rankings.Select(ranking => ranking.Summary.Size)
            .Where(size => FindConfirmed(trials, size) is not null).ToList();

        return trials.Count > 0 && sizes.Count < rankings.Length
            ? [$"To bound the work, only these sizes were confirmed: {string.Join(", ", sizes)}."]
            : [];
    }

    /// <summary>The most important farm is the one without which the validation error is largest.</summary>
    private LostMeter LoseMeter(FarmSet set, SubsetKernel kernel, TestScorer tester)
    {
        var farm = set.Columns is [var only] ? only : set.Columns.MaxBy(column => kernel.Score(set.Without(column).Columns));
        var rest = set.Without(farm);

        return new LostMeter(problem.Candidates[farm].Id, scorer.Score(rest).Percent, tester.Score(rest));
    }

    private HorizonGain[] GainsByHorizon(ExactScore score)
    {
        var leads = problem.Options.Leads();
        var weatherOnly = scorer.Score(new FarmSet([]));

        return
        [
            .. leads.Select((lead, index) => new HorizonGain(
                lead,
                scorer.ComputePercentAt(weatherOnly, index, leads.Length),
                scorer.ComputePercentAt(score, index, leads.Length))),
        ];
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
