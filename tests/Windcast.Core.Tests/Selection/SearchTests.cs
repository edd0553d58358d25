using System.Text.Json;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Simulation;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection;

public sealed class SearchTests
{
    [Theory]
    [InlineData(1, 0, null, "nmae")]
    [InlineData(3, 0, null, "nrmse")]
    [InlineData(3, 3, null, "nmae")]
    [InlineData(8, 0, null, "nmae")]
    [InlineData(8, 2, 6, "nrmse")]
    [InlineData(13, 1, 3, "nmae")]
    public void Run_Exhaustive_MatchesRefittingEverySubset(int farms, int required, int? maxFarms, string metric)
    {
        var options = new SelectionOptions
        {
            Method = SelectionMethod.Exhaustive,
            MaxFarms = maxFarms,
            Metric = Enum.Parse<SelectionMetric>(metric, ignoreCase: true),
        };

        var problem = new RandomProblem(farms, Horizons: 2) { Options = options, Required = required }.Build();
        var plain = PlainScorer.AllSets(problem).Select(set => (Set: set, Score: PlainScorer.Score(problem, set))).ToList();
        var result = Searches.Run(problem);

        Assert.Equal(plain.Count, result.SubsetsEvaluated);
        Assert.Equal(plain.Select(entry => entry.Set.Length).Distinct().Order(), result.Best.Select(best => best.Size));

        Assert.All(result.Best, best =>
        {
            var ranked = plain.Where(entry => entry.Set.Length == best.Size).OrderBy(entry => entry.Score).ToList();

            Assert.True(best.IsOptimal);
            Assert.Equal(ranked[0].Set, Searches.Columns(best.Farms));
            Assert.Equal(ranked[0].Score, best.Validation, 1e-6);
            Assert.Equal(ranked.Average(entry => entry.Score), best.Mean, 1e-4);
            Assert.Equal(ranked[^1].Score, best.Worst, 1e-4);
            Assert.Equal(
                ranked.Skip(1).Take(5).Select(entry => entry.Set), best.RunnersUp.Select(set => Searches.Columns(set.Farms)));
        });
    }

    [Theory]
    [InlineData("exhaustive", 14, null, "nmae")]
    [InlineData("exhaustive", 14, 9, "nrmse")]
    [InlineData("exhaustive", 20, 3, "nmae")]
    [InlineData("wrapper", 14, null, "nrmse")]
    [InlineData("all", 12, null, "nmae")]
    public void Steps_AnyBatchSizeThreadsAndWidth_EndInTheSameStateAndResult(
        string method, int farms, int? maxFarms, string metric)
    {
        var options = JsonSerializer.Deserialize<SelectionOptions>(
            Searches.Json(new { method, maxFarms, metric, beam = 25 }), JsonFormat.Shown)!;
        var problem = new RandomProblem(farms) { Options = options, Shape = Searches.MakeAwkward }.Build();

        SearchState[] states =
        [
            Searches.InSteps(problem, long.MaxValue, maxBatches: 100, threads: 1, VectorWidth.Bits256),
            Searches.InSteps(problem, 300_000, maxBatches: 3, threads: 2, VectorWidth.Bits128),
            Searches.InSteps(problem, 4_000_000, maxBatches: 50, threads: 5, VectorWidth.Bits512),
        ];

        Assert.Single(states.Select(Searches.Json).Distinct());
        Assert.Equal(states[0].SubsetsPlanned, states[0].SubsetsDone);
        Assert.Equal(Searches.Json(Searches.Run(problem)), Searches.Json(Search.Finish(problem, states[1], TimeSpan.Zero)));
    }

    [Fact]
    public void Run_DuplicateFarms_PrefersTheEarlier()
    {
        var result = Searches.Run(new RandomProblem(10) { Shape = Searches.MakeAwkward }.Build());

        Assert.All(
            result.Best,
            best => Assert.True(double.IsFinite(best.Worst) && (best.Farms.Contains("f1") || !best.Farms.Contains("f5"))));
        Assert.Contains(result.Best, best => best.Farms.Contains("f1") && !best.Farms.Contains("f5"));
    }

    [Fact]
    public void NextStep_Exhaustive_CoversEverySubsetInBatchesOfEvenCost()
    {
        var problem = new RandomProblem(23, Horizons: 48, LearningRows: 30, ValidationRows: 288).Build();
        var batches = Search.NextStep(problem, Search.Start(problem), Search.WorkPerSecond, maxBatches: 1000);

        Assert.Equal((1 << 23) - 1, batches.Sum(batch => batch.Subsets));
        Assert.InRange(batches.Count, 4, 20);
        Assert.InRange(batches.Max(batch => batch.Subsets), 0, 1.2 * batches.Min(batch => batch.Subsets));
    }

    [Fact]
    public void NextStep_SmallWrapperSearch_TakesTwoSteps()
    {
        var problem = new RandomProblem(23) { Options = new() }.Build();
        var state = Search.Start(problem);

        for (var step = 0; step < 2; step++)
        {
            var batch = Assert.Single(Search.NextStep(problem, state, Search.WorkPerSecond, maxBatches: 10));
            state = Search.ApplyResults(problem, state, [Search.Score(problem, batch, 1, default)]);
        }

        Assert.Empty(Search.NextStep(problem, state, Search.WorkPerSecond, maxBatches: 10));
    }

    [Fact]
    public void ApplyResults_RepeatedResult_Throws()
    {
        var problem = new RandomProblem(5).Build();
        var state = Search.Start(problem);
        var result = Search.Score(problem, Search.NextStep(problem, state, 1, 1)[0], 1, default);

        Assert.Throws<ArgumentException>(() => Search.ApplyResults(problem, state, [result, result]));
    }

    [Fact]
    public void Run_Cancelled_Throws() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Search.Run(new RandomProblem(30).Build(), 2, null, new CancellationToken(true)));

    [Fact]
    public void Start_MoreThanADayOfWork_IsRefused()
    {
        var problem = new RandomProblem(34, Horizons: 48, LearningRows: 1, ValidationRows: 3000).Build();

        Assert.Contains("Use wrapper", Assert.Throws<UsageException>(() => Search.Start(problem)).Message);
    }

    [Fact]
    public void Run_AllOnASimulatedRegion_ComparesEveryMethodAndReadsBack()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 8, Days: 70));
        var required = region.Definition.Farms[5].Id;
        var result = Searches.Run(
            SelectionProblem.Prepare(region, new() { Method = SelectionMethod.All, Horizon = 4, Require = [required] }));
        var json = JsonSerializer.Serialize(result, JsonFormat.Shown);

        Assert.Equal(6, result.Methods.Count);
        Assert.Equal(result.SubsetsEvaluated, result.Methods.Sum(method => method.SubsetsEvaluated));
        Assert.Equal(0, result.Methods.Single(method => method.Method == SelectionMethod.Exhaustive).MeanDistance);
        Assert.All(
            result.Methods.SelectMany(method => method.Best),
            set => Assert.True(set.Distance >= 0 && set.Farms.Contains(required)));
        Assert.All(result.Best, best => Assert.Equal(best.Farms.Order(), best.Farms));
        Assert.Equal([(3, 21), (4, 35)], result.ClusterIndex!.Sizes.Select(size => (size.Size, size.Points.Count)));
        Assert.Equal(
            json,
            JsonSerializer.Serialize(JsonSerializer.Deserialize<SelectionResult>(json, JsonFormat.Shown), JsonFormat.Shown));
    }
}
