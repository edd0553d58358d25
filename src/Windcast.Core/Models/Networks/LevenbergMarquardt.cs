using System.Numerics.Tensors;

namespace Windcast.Core.Models.Networks;

/// <param name="EffectiveWeights">How many of the weights the data determines.</param>
internal sealed record TrainedWeights(double[] Weights, double EffectiveWeights);

/// <summary>
/// Levenberg–Marquardt with Bayesian regularisation, after Foresee and Hagan: it minimises <c>β·Σe² + α·Σw²</c>, and after each
/// step estimates <c>α = γ / 2Σw²</c> and <c>β = (n − γ) / 2Σe²</c> anew. Only their ratio, the decay, matters to a step.
/// </summary>
internal static class LevenbergMarquardt
{
    private const double InitialDecay = 0.01;
    private const double MinDecay = 1e-9;
    private const double MaxDecay = 1e6;
    private const double InitialDamping = 1;
    private const double MaxDamping = 1e8;

    /// <summary>Training ends with a step that gains less than this share of the objective.</summary>
    private const double Tolerance = 2e-5;

    public static TrainedWeights Train(INetworkShape shape, double[] start, IReadOnlyList<Example> examples, int maxSteps)
    {
        var (weights, error) = (start, shape.SquaredError(start, examples));
        var (decay, damping, effective) = (InitialDecay, InitialDamping, (double)start.Length);

        for (var step = 0; step < maxSteps; step++)
        {
            var equations = new NormalEquations(shape, weights, examples);

            // The first weights are a guess, and say nothing about the noise or about how large weights should be.
            if (step > 1)
            {
                effective = equations.EffectiveWeights(decay);
                var noise = error / Math.Max(1, examples.Count - effective);
                decay = Math.Clamp(noise * effective / Math.Max(SumSquares(weights), MinDecay), MinDecay, MaxDecay);
            }

            var before = error + (decay * SumSquares(weights));
            var after = before;

            while (after == before && damping < MaxDamping)
            {
                var tried = equations.Step(decay, damping);
                var triedError = shape.SquaredError(tried, examples);
                var objective = triedError + (decay * SumSquares(tried));

                if (objective < before)
                {
                    (weights, error, after) = (tried, triedError, objective);
                }

                damping *= objective < before ? 0.25 : 5;
            }

            if (step > 1 && before - after <= Tolerance * before)
            {
                break;
            }
        }

        return new TrainedWeights(weights, effective);
    }

    private static double SumSquares(double[] weights) => TensorPrimitives.SumOfSquares<double>(weights);
}
