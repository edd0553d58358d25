using MathNet.Numerics.Distributions;
using Windcast.Core.Evaluation;

namespace Windcast.Core.Tests.Evaluation;

public class ScoreTests
{
    [Fact]
    public void PointSums_AWorkedExample_GivesEachScore()
    {
        var model = ErrorSums.FromPair(0.3, 0.2) + ErrorSums.FromPair(0.3, 0.6) + ErrorSums.FromPair(0.5, double.NaN);
        var scores = new PointSums(model, ErrorSums.FromPair(0.7, 0.2), ErrorSums.FromPair(0.45, 0.2)).Scores(null);

        Assert.Equal(2, scores.Count);
        double[] found = [scores.Bias, scores.Nmae, scores.Nrmse, scores.R2, scores.Improvement, scores.OnlineImprovement];
        Assert.Equal([-10, 20, 22.3607, -0.25, 60, 20], found.Select(score => Math.Round(score, 4)));
    }

    [Fact]
    public void QuantileSums_AWorkedExample_GivesPinballCoverageAndWidth()
    {
        var sums = new QuantileSums([0.1, 0.9]);
        sums.Add(0.3, [0.2, 0.6], 0.5);
        sums.Add(0.5, [0.4, 0.6], 0.7);

        var scores = sums.Scores()!;
        var interval = Assert.Single(scores.Intervals);

        Assert.Equal((0.03 + 0.01 + 0.03 + 0.09) / 4, scores.Pinball, 1e-12);
        Assert.Equal((80, 50, 30), (interval.Nominal, interval.Coverage, Math.Round(interval.Width, 9)));
        Assert.Equal([100, 0, double.NaN], interval.CoverageByThird);
    }

    [Fact]
    public void QuantileSums_ANormalForecast_GivesTheClosedFormCrps()
    {
        double[] levels = [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)];
        var sums = new QuantileSums(levels);
        sums.Add(0.5, [.. levels.Select(level => Normal.InvCDF(0.5, 0.1, level))], 0.5);

        Assert.Equal(10 * (Math.Sqrt(2) - 1) / Math.Sqrt(Math.PI), sums.Scores()!.Crps, 0.01);
    }

    [Fact]
    public void DieboldMariano_AWorkedExample_GivesItsStatistic()
    {
        // The mean is 2, the variance 2/3 and the first autocovariance −1/6, so the long-run variance is 1/2.
        var test = DieboldMariano.Test([1, 2, 3, 1, 2, 3], lags: 1);

        Assert.Equal(2 / Math.Sqrt(0.5 / 6), test.Statistic, 1e-9);
        Assert.InRange(test.PValue, 0, 1e-9);
    }

    [Fact]
    public void DieboldMariano_EqualModelsWithOverlappingErrors_SeldomFindsALead()
    {
        var random = new Random(3);

        var falseAlarms = Enumerable.Range(0, 400).Count(_ =>
        {
            var noise = Normal.Samples(random, 0, 1).Take(404).ToArray();
            double[] differences = [.. Enumerable.Range(0, 400).Select(start => noise[start..(start + 4)].Sum())];

            return DieboldMariano.Test(differences, lags: 8).PValue < 0.05;
        });

        Assert.InRange(falseAlarms, 8, 44);
    }
}
