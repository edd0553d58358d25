using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Models;
using Windcast.Core.Models.FuzzyNeural;
using Windcast.Core.Models.Networks;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Testing;
using Xunit.Abstractions;

namespace Windcast.Core.Tests.Models.FuzzyNeural;

public class FuzzyUpscalingTests(ITestOutputHelper output)
{
    private static readonly Region Small =
        Simulator.Create(new SimulationSettings(4, 40) { UnmeteredFarms = 4, Breakdowns = false });
    private static readonly Hour Until = Small.MeasuredPeriod.To - (10 * Hour.PerDay);

    private readonly Random random = new(1);

    [Fact]
    public void Learn_ManyRows_EqualsWeightedRidgeRegression()
    {
        var rows = Matrix<double>.Build.Random(40, 5, seed: 1);
        var (targets, start) = (Vector<double>.Build.Random(40, seed: 2), Vector<double>.Build.Random(5, seed: 3));
        var learner = new RecursiveLeastSquares(start.ToArray(), firstVariance: 0.3, forgetting: 0.9);

        foreach (var (index, row) in rows.EnumerateRowsIndexed())
        {
            learner.Learn(row.ToArray(), targets[index]);
        }

        var weighted = rows.Transpose() * Matrix<double>.Build.Diagonal(40, 40, row => Math.Pow(0.9, 39 - row));
        var prior = Math.Pow(0.9, 40) / 0.3;
        var expected =
            ((weighted * rows) + (prior * Matrix<double>.Build.DenseIdentity(5))).Solve((weighted * targets) + (prior * start));

        Assert.Equal(expected, learner.Weights, (batch, recursive) => Math.Abs(batch - recursive) < 1e-9);
    }

    [Fact]
    public void Train_StraightOrBentFunction_ChoosesOneRuleOrMore()
    {
        var task = new TrainingTask(Small.At(Until), Until - 200, 1);

        FuzzyNetwork Learn(Func<double, double> truth)
        {
            Example ExampleAt(Hour hour, double x) => new(hour, [x], truth(x) + Normal.Sample(random, 0, 0.02));
            return FuzzyNetwork.Train(
                task, [.. task.Everything.Hours().Select(hour => ExampleAt(hour, random.NextDouble()))], 1, null)!;
        }

        var bent = Learn(x => 0.5 + (0.4 * Math.Sin(7 * x)));

        Assert.Equal(1, Learn(x => 0.2 + (0.6 * x)).Shape.Rules);
        Assert.InRange(bent.Shape.Rules, 2, 9);
        Assert.All(
            new[] { 0.1, 0.3, 0.5, 0.7, 0.9 }, x => Assert.Equal(0.5 + (0.4 * Math.Sin(7 * x)), bent.At([x]), tolerance: 0.01));
    }

    [Theory]
    [InlineData("fnn-single")]
    [InlineData("fnn-cascade")]
    [InlineData("fnn-cluster")]
    public void Predict_OutputDriftsWhileTheTotalIsAMonthLate_PseudoErrorBeatsNoAdaptation(string name)
    {
        var steady = Simulator.Create(new SimulationSettings(6, 180) { Breakdowns = false });
        var trained = steady.MeasuredPeriod.From + (120 * Hour.PerDay);

        // Half of the farms are of Type 2, and all lose 30% of their output in the course of a month.
        var region = steady
            .WithSettings(settings => settings with { TotalDelayHours = 30 * Hour.PerDay })
            .WithFarmList(farms => farms.Select((farm, index) => farm with { Online = index % 2 == 0 }))
            .WithPowerTimes((_, hour) => 1 - (0.3 * Math.Clamp((hour - trained) / 720.0, 0, 1)));

        var model = (FuzzyUpscaling)region.Train(name, trained, 24, "rules=2");
        var origins = new Period(trained, region.MeasuredPeriod.To - 25).Hours(13).ToList();

        var pseudo = region.Score(model, origins, 24);
        var measuredOnly = region.Score(model with { PseudoError = null }, origins, 24);
        var none = region.Score(model with { Adapts = false }, origins, 24);

        output.WriteLine($"{name} NMAE: pseudo-error {pseudo:P2}, true error {measuredOnly:P2}, off {none:P2}");
        Assert.InRange(pseudo, 0, Math.Min(0.95 * none, measuredOnly));
    }

    [Fact]
    public void Train_AdaptationOff_IgnoresTheLastWeeks()
    {
        var halved = Small.WithPowerTimes((_, hour) => hour > Until && hour < Until + 100 ? 0.5 : 1);

        double[][] Forecasts(string option)
        {
            var model = Small.Train("fnn-cascade", Until, 6, option);
            return [.. new[] { Small, halved }.Select(region => model.Predict(region.At(Until + 150), 6).Total)];
        }

        Assert.Single(Forecasts("adaptation=off").DistinctBy(shares => shares.Sum()));
        Assert.Equal(2, Forecasts("adaptation=true-error").DistinctBy(shares => shares.Sum()).Count());
    }

    [Fact]
    public void Train_SingleWithOneFarmOnline_TakesThatFarm()
    {
        foreach (var id in new[] { "wf01", "wf03" })
        {
            var region = Small.WithFarmList(farms => farms.Select(farm => farm with { Online = farm.Id == id }));
            var forecast = region.Train("fnn-single", Until, 6).Predict(region.At(Until), 6);

            Assert.Equal([SeriesId.Total, SeriesId.OfFarm(id)], forecast.Keys);
        }
    }

    [Fact]
    public void Train_FarmsWithNwpAndNoMeter_StillForecastTheTotal()
    {
        var region = Small.WithPowerTimes((series, _) => series == "total" ? 1 : double.NaN);
        var origins = new Period(Until, Until + 200).Hours(7).ToList();

        double Score(string model) => region.Score(region.Train(model, Until, 24), origins, 24);

        Assert.InRange(Score("fnn-cascade"), 0, 0.5 * Score("climatology"));
    }

    [Fact]
    public void Predict_ClustersBySubregion_ForecastsEachOfThem() => Assert.Equal(
        [SeriesId.Total, .. Small.Definition.Subregions],
        Small.Train("fnn-cluster", Until, 6).Predict(Small.At(Until), 6).Keys);

    [Fact]
    public void ByCorrelation_TwoWeatherSystems_SeparatesTheirFarms()
    {
        double[][] systems = [.. Normal.Samples(random, 0, 1).Chunk(300).Take(2)];
        double[][] farms =
            [.. new[] { 0, 1, 1, 0, 1 }.Select(system => Array.ConvertAll(systems[system], x => Normal.Sample(random, x, 0.5)))];

        var labels = FarmClusters.ByCorrelation(farms, 2, random);
        Assert.Equal([true, false, false, true, false], labels.Select(label => label == labels[0]));
    }
}
