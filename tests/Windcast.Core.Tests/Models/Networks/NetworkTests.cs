using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Models.ClusterMlp;
using Windcast.Core.Models.FuzzyNeural;
using Windcast.Core.Models.Networks;

namespace Windcast.Core.Tests.Models.Networks;

public class NetworkTests
{
    private readonly Random random = new(1);

    [Fact]
    public void Output_Perceptron_HasTheGradientOfFiniteDifferences() => CheckGradient(new Perceptron(3, 5), weightCount: 26);

    [Fact]
    public void Output_TakagiSugeno_HasTheGradientOfFiniteDifferences() =>
        CheckGradient(new TakagiSugeno(3, 2, 4), weightCount: 32);

    [Fact]
    public void Output_PerceptronByHand_Agrees() =>
        Assert.Equal((3 * Math.Tanh(0.5 - 0.4 + 0.1)) + 7, new Perceptron(2, 1).Output([0.5, -0.2, 0.1, 3, 7], [1, 2]), 12);

    [Fact]
    public void Output_TwoRulesByHand_Agrees()
    {
        // "If x is about 0 (width 1) then 2x + 1" and "if x is about 2 (width 0.5) then 5 − x", at x = 1.
        var (first, second) = (Math.Exp(-0.5), Math.Exp(-2));
        var output = new TakagiSugeno(1, 1, 2).Output([2, 1, -1, 5, 0, 0, 2, 1], [1]);

        Assert.Equal(((3 * first) + (4 * second)) / (first + second), output, 12);
    }

    [Fact]
    public void Train_NoisyCurve_RecoversItWithFewEffectiveWeights()
    {
        static double Truth(double[] x) => Math.Sin(1.5 * x[0]) + (0.3 * x[1]);

        var shape = new Perceptron(2, 12);
        var trained = LevenbergMarquardt.Train(shape, shape.RandomWeights(random), Examples(300, Truth, noise: 0.1), 200);

        Assert.InRange(Math.Sqrt(shape.SquaredError(trained.Weights, Examples(300, Truth, noise: 0)) / 300), 0, 0.04);
        Assert.InRange(trained.EffectiveWeights, 5, 0.7 * trained.Weights.Length);
    }

    [Fact]
    public void Train_PureNoise_LearnsNextToNothing()
    {
        var shape = new Perceptron(2, 16);
        var trained = LevenbergMarquardt.Train(shape, shape.RandomWeights(random), Examples(200, _ => 0, noise: 1), 100);

        Assert.InRange(Math.Sqrt(shape.SquaredError(trained.Weights, Examples(200, _ => 0, noise: 0)) / 200), 0, 0.2);
    }

    [Fact]
    public void Train_KnownFuzzySystem_RecoversItsConsequents()
    {
        var shape = new TakagiSugeno(2, 1, 2);
        double[] truth = [0.5, -1, 0.2, -0.8, 0.3, 1, -1, 0.5, 1, 0.5];
        var examples = Examples(1000, inputs => shape.Output(truth, inputs), noise: 0.005);

        var weights = LevenbergMarquardt.Train(shape, shape.FirstWeights(examples, random), examples, 100).Weights;
        var consequents = weights[..6].Chunk(3).OrderBy(rule => rule[1]).SelectMany(rule => rule);

        Assert.Equal(truth[..6], consequents, (expected, found) => Math.Abs(expected - found) < 0.02);
    }

    [Fact]
    public void EffectiveWeights_AnyNetwork_AgreeWithTheEigenvalues()
    {
        var shape = new Perceptron(2, 3);
        var (weights, examples) = (shape.RandomWeights(random), Examples(300, _ => 0, noise: 1));
        var jacobian =
            Matrix<double>.Build.DenseOfRowArrays(examples.Select(example => Gradient(shape, weights, example.Inputs)));
        var expected =
            jacobian.TransposeThisAndMultiply(jacobian).Evd().EigenValues.Sum(value => value.Real / (value.Real + 0.5));

        Assert.Equal(expected, new NormalEquations(shape, weights, examples).EffectiveWeights(0.5), 6);
    }

    private static double[] Gradient(INetworkShape shape, double[] weights, double[] inputs)
    {
        var gradient = new double[weights.Length];
        shape.Output(weights, inputs, gradient);
        return gradient;
    }

    private void CheckGradient(INetworkShape shape, int weightCount)
    {
        for (var trial = 0; trial < 20; trial++)
        {
            double[] weights = [.. Normal.Samples(random, 0, 0.7).Take(weightCount)];
            double[] inputs = [.. Normal.Samples(random, 0, 1).Take(3)];

            double Nudged(int index, double by) =>
                shape.Output([.. weights.Select((w, place) => place == index ? w + by : w)], inputs);

            Assert.All(
                Gradient(shape, weights, inputs),
                (slope, index) => Assert.Equal((Nudged(index, 1e-6) - Nudged(index, -1e-6)) / 2e-6, slope, tolerance: 1e-7));
        }
    }

    private Example[] Examples(int count, Func<double[], double> truth, double noise) =>
    [
        .. ContinuousUniform.Samples(random, -2, 2).Chunk(2).Take(count)
            .Select(inputs => new Example(default, inputs, truth(inputs) + Normal.Sample(random, 0, noise))),
    ];
}
