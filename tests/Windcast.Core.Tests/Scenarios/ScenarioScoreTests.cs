using Windcast.Core.Evaluation.Paths;

namespace Windcast.Core.Tests.Scenarios;

public sealed class ScenarioScoreTests
{
    [Fact]
    public void FromPaths_AWorkedExample_GivesBothScoresAndSkipsGaps()
    {
        var scores = PathSums.FromPaths([[0, 7, 0], [3, 9, 4]], [3, double.NaN, 0]).ToScores();

        // The paths lie 3 and 4 from the outcome, and 5 from each other.
        Assert.Equal(3.5 - (2 * 5 / 8.0), scores.EnergyScore, 1e-12);
        Assert.Equal(Math.Pow(Math.Sqrt(3) - 0.5, 2), scores.VariogramScore, 1e-12);
        Assert.Equal(0, scores.Days);
    }

    [Fact]
    public void FromPaths_TwoDays_JudgesEachDaysEnergyAndLargestChange()
    {
        double[][] flat = [.. Enumerable.Range(1, 19).Select(level => Enumerable.Repeat((double)level, 48).ToArray())];
        var scores = PathSums.FromPaths(flat, [.. Enumerable.Range(0, 48).Select(hour => hour == 30 ? 12.0 : 10)]).ToScores();

        Assert.Equal((2, 100.0, 50.0), (scores.Days, scores.EnergyCoverage, scores.ChangeCoverage));
    }

    [Fact]
    public void FromOutcomes_AWorkedExample_GivesTheRatesAndTheSkill()
    {
        var scores = WarningSums.FromOutcomes([true, true, true, false], [true, false], [(0.75, true), (0.25, false)]).ToScores();
        Assert.Equal(new WarningScores(4, 2, 75, 50, 0.75), scores);
    }
}
