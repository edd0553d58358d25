using MathNet.Numerics.Distributions;
using Windcast.Core.Models.Networks;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>
/// One layer of tanh units and a linear output. Its weights are, for each unit, the inputs' weights, the bias and the
/// weight in the output; and last the output's bias.
/// </summary>
internal sealed record Perceptron(int Inputs, int Units) : INetworkShape
{
    public double[] RandomWeights(Random random) =>
        [.. Normal.Samples(random, 0, 0.5 / Math.Sqrt(Inputs)).Take((Units * (Inputs + 2)) + 1)];

    public double Output(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs, Span<double> gradient = default)
    {
        var output = weights[^1];

        for (var first = 0; first < weights.Length - 1; first += Inputs + 2)
        {
            var unit = weights.Slice(first, Inputs + 2);
            var activation = Activation(unit, inputs);
            output += unit[^1] * activation;

            if (!gradient.IsEmpty)
            {
                Differentiate(unit[^1], activation, inputs, gradient.Slice(first, Inputs + 2));
            }
        }

        if (!gradient.IsEmpty)
        {
            gradient[^1] = 1;
        }

        return output;
    }

    private static double Activation(ReadOnlySpan<double> unit, ReadOnlySpan<double> inputs)
    {
        var sum = unit[^2];

        for (var input = 0; input < inputs.Length; input++)
        {
            sum += unit[input] * inputs[input];
        }

        // The same as Math.Tanh, in a third of its time.
        return 1 - (2 / (Math.Exp(2 * sum) + 1));
    }

    private static void Differentiate(double outputWeight, double activation, ReadOnlySpan<double> inputs, Span<double> gradient)
    {
        var slope = outputWeight * (1 - (activation * activation));

        for (var input = 0; input < inputs.Length; input++)
        {
            gradient[input] = slope * inputs[input];
        }

        gradient[^2] = slope;
        gradient[^1] = activation;
    }
}
