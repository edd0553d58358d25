using MathNet.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Methods;
using Windcast.Core.Selection.Preparation;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Methods;

public sealed class FilterTests
{
    /// <summary>Two rows of three, far apart. The middle farms are 1 and 4.</summary>
    private static readonly double[] Places = [0, 0.1, 0.2, 1.0, 1.1, 1.2];

    [Fact]
    public void CorrelationSets_ARedundantFarm_IsTakenAllTheSame() =>
        Assert.Equal(["2", "2-3", "1-2-3", "0-1-2-3"], Texts(CorrelationFilter.Sets(WithRedundantFarm(beta: 1))));

    [Theory]
    [InlineData(0.0, "2-3")]
    [InlineData(0.5, "1-2")]
    public void MifsSets_ARedundantFarm_IsPassedOverUnlessBetaIsZero(double beta, string pair) =>
        Assert.Equal(["2", pair], Texts(MifsFilter.Sets(WithRedundantFarm(beta))).Take(2));

    [Fact]
    public void MutualInformation_KnownTables_MatchesTheirEntropies()
    {
        Assert.Equal(Math.Log(4), MifsFilter.MutualInformation([0, 1, 2, 3], [3, 0, 1, 2]), 1e-12);
        Assert.Equal(Math.Log(2), MifsFilter.MutualInformation([0, 1, 2, 3], [0, 0, 1, 1]), 1e-12);
        Assert.Equal(0, MifsFilter.MutualInformation([0, 1, 0, 1], [0, 0, 1, 1]), 1e-12);
    }

    [Theory]
    [InlineData(8.0, 0, "1-4")]
    [InlineData(179.85, 0, "1-4")]
    [InlineData(8.0, 1, "0-4")]
    public void ByPosition_TwoGroups_TakesTheMiddleOrTheRequiredFarmOfEach(double west, int required, string pair)
    {
        var problem = new RandomProblem(6) { Required = required }.Build();
        var placed = problem.Candidates.Zip(
            Places, (farm, east) => farm with { Position = new Position(55, Math.IEEERemainder(west + east, 360)) });
        var facts = problem.Facts with { Candidates = [.. placed] };
        var sets = KMeansFilter.ByPosition(new SelectionProblem(facts, problem.Validation, [])).ToList();

        Assert.Equal(pair, sets[1].ToString());
        Assert.Equal([1, 2, 3, 4, 5, 6], sets.Select(set => set.Columns.Distinct().Count()));
    }

    [Fact]
    public void ByWind_TwoGroups_TakesTheMiddleFarmOfEach()
    {
        var problem = new RandomProblem(6).Build();
        var winds = Places.Select(phase => Generate.Sinusoidal(length: 100, 100, frequency: 1, amplitude: 1, phase: phase));
        var facts = problem.Facts with { WindCorrelations = Correlations.Compute([.. winds]) };

        Assert.Equal("1-4", Texts(KMeansFilter.ByWind(new SelectionProblem(facts, problem.Validation, [])))[1]);
    }

    private static string[] Texts(IEnumerable<FarmSet> sets) => [.. sets.Select(set => set.ToString())];

    /// <summary>The total is twice farm 2 plus farm 1. Farm 3 is a noisy copy of farm 2, and farm 0 is unrelated.</summary>
    private static SelectionProblem WithRedundantFarm(double beta) => new RandomProblem(4, Horizons: 1, LearningRows: 3000)
    {
        Options = new() { Beta = beta },
        Shape = (columns, random) =>
        {
            for (var row = 0; row < columns[0].Length; row++)
            {
                (columns[0][row], columns[1][row], columns[2][row]) =
                    (random.NextSingle(), random.NextSingle(), random.NextSingle());
                columns[3][row] = columns[2][row] + (0.2f * random.NextSingle());
                columns[4][row] = (2 * columns[2][row]) + columns[1][row];
            }
        },
    }.Build();
}
