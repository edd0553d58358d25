using Windcast.Core.Selection;
using Windcast.Core.Selection.Results;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Results;

public sealed class ResultBuilderTests
{
    /// <summary>The total is made of farms 1 and 4, and noise.</summary>
    private static readonly RandomProblem TwoMatter = new(Farms: 7, LearningRows: 300, ValidationRows: 200)
    {
        Shape = (columns, random) =>
            columns[^1] =
            [
                .. columns[1]
                    .Zip(columns[4], (first, second) => (0.7f * first) + (0.3f * second) + (0.02f * random.NextSingle())),
            ],
    };

    [Fact]
    public void Build_TwoFarmsMatter_ChoosesThemAndFindsTheChoiceStable()
    {
        var result = Searches.Run(TwoMatter.Build());

        Assert.Equal(["f1", "f4"], result.Chosen);
        Assert.Equal([new("f1", 1), new("f4", 1)], result.Stability.Farms);
        Assert.Equal((double.NaN, 1, 1), (result.Best[0].BeatsSmaller, result.Best[1].BeatsSmaller, result.Best[1].WinShare));
        Assert.InRange(result.Best[2].WinShare, 0.1, 0.95);
        Assert.InRange(result.Best[^1].BeatsSmaller, 0, 0.5);
    }

    [Theory]
    [InlineData(5.0, 1, "is under the tolerance, 5%")]
    [InlineData(2.0, 2, "is under the tolerance, 2%")]
    [InlineData(0.1, 2, "No set is under")]
    public void Build_NowcastOfTheOwnSum_ChoosesTheSmallestSetUnderTheTolerance(double tolerance, int size, string reason)
    {
        var problem = (TwoMatter with { Options = new() { Target = SelectionTarget.Nowcast, Tolerance = tolerance } }).Build();
        var result = Searches.Run(new SelectionProblem(problem.Facts with { IsOwnSum = true }, problem.Validation, []));

        Assert.Equal(size, result.Chosen.Count);
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void Build_TestRows_AreScoredByTheirOwnRefit()
    {
        var problem = (TwoMatter with { Options = new() { MaxFarms = 3 } }).Build();
        var test = new RandomProblem(7, Seed: 2).Build().Validation;

        Assert.All(
            Searches.Run(new SelectionProblem(problem.Facts, problem.Validation, test)).Best,
            best => Assert.Equal(PlainScorer.Score(test, SelectionMetric.Nmae, Searches.Columns(best.Farms)), best.Test, 1e-6));
    }

    [Fact]
    public void Build_LostMeter_IsTheFarmWhoseLossCostsMost()
    {
        var (validation, test) = (TwoMatter.Build(), (TwoMatter with { Seed = 2 }).Build().Validation);
        var result = Searches.Run(new SelectionProblem(validation.Facts, validation.Validation, test));

        Assert.All(result.Best, best =>
        {
            var rest = Searches.Columns(best.Farms.Where(farm => farm != "f1"));

            Assert.Equal("f1", best.LostMeter!.Farm);
            Assert.Equal(PlainScorer.Score(validation, rest), best.LostMeter.Validation, 1e-6);
            Assert.Equal(PlainScorer.Score(test, SelectionMetric.Nmae, rest), best.LostMeter.Test, 1e-6);
        });
    }

    [Fact]
    public void Build_WithTrials_ChoosesOnTheirValidationErrors_AndSaysThatTheTestDisagrees()
    {
        var random = (TwoMatter with { Options = new() { MaxFarms = 4, Horizon = 3 } }).Build();
        var production = new ProductionSetup("ensemble", 48, [.. random.Candidates.Select(farm => farm.Id)], 1, 1, default);
        var periods = random.Facts.Periods;
        var facts = random.Facts with
        {
            Production = production,
            Periods = periods with { Test = periods.Test with { To = periods.Test.From + 100 } },
        };
        var problem = new SelectionProblem(facts, random.Validation, []);
        double[] validation = [0, 9, 7, 6.05, 6, 0, 0, 5], test = [0, 8, 7, 6.5, 6.1, 0, 0, 5.5];

        TrialResult Run(Trial trial) => new(trial, (trial.IsTest ? test : validation)[trial.Farms.Count], 7.25);

        var result = Search.FinishAndConfirm(
            problem, Search.RunSteps(problem, 1, null, default).State, default, trials => [.. trials.Select(Run)]);

        Assert.Equal(result.Best[2].Farms, result.Chosen);
        Assert.Equal(3, result.Stability.Farms.Sum(farm => farm.WinShare), 0.01);
        Assert.Equal("These 3 meters give 6.50%; all 7 give 5.50%.", result.Summary!.Headline);
        Assert.EndsWith("the best set of 4 gives 6.10%, against 6.50%.", result.Summary.Disagreement);
        Assert.Equal("If the meter of f1 fails, the error is 7.25%.", result.Summary.LostMeter);
        Assert.Null(new SelectionSummary(result, 4).Disagreement);
    }

    [Fact]
    public void ClusterIndex_FarmsOnALine_SumsTheClustersMeanDistances()
    {
        double[] places = [0, 1, 2, 10, 14];

        Assert.Equal(
            (2.0 / 3) + 2, ClusterIndex.Compute(new([1, 3]), 5, (first, second) => Math.Abs(places[first] - places[second])),
            1e-12);
    }
}
