using MathNet.Numerics.Distributions;
using Windcast.Core.Models.ClusterMlp;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Models.ClusterMlp;

public class ClusterMlpTests
{
    private static readonly Hour Start = Hour.Parse("2026-01-01");

    private readonly Random random = new(1);

    [Fact]
    public void Classify_AnyPoint_IsTheNearestCentroid()
    {
        double[][] points = [.. Normal.Samples(random, 0, 1).Chunk(4).Take(500)];
        var machine = LinearMachine.FromCentroids(points[..8]);

        Assert.All(points, point => Assert.Equal(KMeans.Nearest(points[..8], point), machine.Classify(point)));
    }

    [Fact]
    public void Anova_WorkedExample_GivesItsFAndP()
    {
        // The mean squares are 54/2 between groups and 6/6 within; with 2 and 6 degrees of freedom, p = (1 + F/3)⁻³.
        var anova = new Anova([[1, 2, 3], [4, 5, 6], [7, 8, 9]]);

        Assert.Equal(27, anova.F, 9);
        Assert.Equal(0.001, anova.PValue, 9);
    }

    [Theory]
    [InlineData(9, 3.9, 1)]
    [InlineData(9, 4.1, 2)]
    [InlineData(3, 2.5, 0)]
    public void FindFirstTiedWithLowest_LeastDifferenceOfTwo_TakesTheFirstWithinIt(double first, double second, int expected)
    {
        var anova = new Anova([.. new[] { first, second, 2 }.Select(mean => new[] { mean - 1, mean, mean + 1 })]);
        Assert.Equal(expected, anova.FindFirstTiedWithLowest());
    }

    [Fact]
    public void LagsByAutocorrelation_ThirdOrderProcess_IsThree()
    {
        var values =
            Series(3000, (past, index) => (0.5 * past[index - 1]) + (0.3 * past[index - 3]) + Normal.Sample(random, 0, 1));
        Assert.Equal(3, LaggedSignal.LagsByAutocorrelation(new HourlySeries(Start, values)));
    }

    [Fact]
    public void Train_LogisticMap_RecoversItTwoStepsAhead()
    {
        static double Next(double share) => 3.8 * share * (1 - share);

        var power = Series(500, (past, index) => Next(past[index - 1]));
        var region = OneFarm(power, power);
        var model = region.Train("cluster-mlp", Start + 400, 2);

        Assert.All(Enumerable.Range(400, 50), now => Assert.Equal(
            [Next(power[now]), Next(Next(power[now]))],
            model.Predict(region.At(Start + now), 2).Total,
            (expected, found) => Math.Abs(expected - found) < 0.05));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("c")]
    [InlineData("d")]
    public void Train_WindScenarios_ForecastTheirOwnVariableFromTheWind(string scenario)
    {
        double[] speed = [.. Enumerable.Range(0, 400).Select(hour => 9 + (3 * Math.Sin(hour / 3.0)))];
        var region = OneFarm(Array.ConvertAll(speed, wind => wind / 40), speed);
        var model = region.Train("cluster-mlp", Start + 300, 1, $"scenario={scenario}", "clusters=2", "units=4");

        double Expected(double wind) => scenario == "a" ? wind / 40 : (Math.Pow(wind, 3) - 125) / 1828.125;

        Assert.All(Enumerable.Range(300, 20), now =>
            Assert.Equal(Expected(speed[now + 1]), model.Predict(region.At(Start + now), 1).Total[0], tolerance: 0.01));
    }

    [Fact]
    public void Predict_NewestHourMissing_CountsTheHorizonFromTheOneBefore()
    {
        var power = Series(300, (past, index) => 0.1 + (0.6 * past[index - 1]) + (0.2 * random.NextDouble()));
        var region = OneFarm(power, power);
        var model = region.Train("cluster-mlp", Start + 250, 3, "clusters=1", "units=1");
        var gap = region.WithPowerTimes((_, hour) => hour == Start + 280 ? double.NaN : 1);

        Assert.Equal(model.Predict(region.At(Start + 279), 3).Total[1..], model.Predict(gap.At(Start + 280), 2).Total);
    }

    private static double[] Series(int length, Func<double[], int, double> next)
    {
        var values = Enumerable.Repeat(0.3, length).ToArray();

        for (var index = 3; index < length; index++)
        {
            values[index] = next(values, index);
        }

        return values;
    }

    private static Region OneFarm(double[] power, double[] speed) => new(
        new RegionDefinition("made", new RegionSettings(), [new Farm("a", 1)]),
        new Dictionary<string, Measurements> { ["a"] = new(new HourlySeries(Start, power), new HourlySeries(Start, speed)) },
        new Dictionary<string, WindRun[]>());
}
