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
    public void ClusterIndex_FarmsOnALine_SumsTheClustersMeanDistances()
    {
        double[] places = [0, 1, 2, 10, 14];

        Assert.Equal(
            (2.0 / 3) + 2, ClusterIndex.Compute(new([1, 3]), 5, (first, second) => Math.Abs(places[first] - places[second])),
            1e-12);
    }
}
