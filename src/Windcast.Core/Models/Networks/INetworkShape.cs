namespace Windcast.Core.Models.Networks;

/// <summary>A network without its weights: a function of them and of its inputs.</summary>
internal interface INetworkShape
{
    /// <param name="gradient">Receives the output's derivative by each weight, unless it is empty.</param>
    double Output(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs, Span<double> gradient = default);
}

internal static class NetworkShapes
{
    public static double SquaredError(this INetworkShape shape, double[] weights, IEnumerable<Example> examples)
    {
        var sum = 0.0;

        foreach (var example in examples)
        {
            var error = example.Target - shape.Output(weights, example.Inputs);
            sum += error * error;
        }

        return sum;
    }
}
