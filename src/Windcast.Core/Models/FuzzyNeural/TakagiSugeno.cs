using Windcast.Core.Models.Networks;
using Windcast.Core.Numerics;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>
/// A first-order Takagi–Sugeno system. A rule's firing strength is a Gaussian membership of the first
/// <paramref name="Premises"/> inputs, and its consequent is a linear function of all inputs. The output is the mean of the
/// consequents, weighted by firing strength. The weights list every rule's consequent (slopes, then intercept), and then for
/// every rule its centres and its values of 1/width − 1.
/// </summary>
internal sealed record TakagiSugeno(int Inputs, int Premises, int Rules) : INetworkShape
{
    private const int Restarts = 3;
    private const int MaxPoints = 500;

    /// <summary>The leading weights, in which the output is linear.</summary>
    public int Consequents => Rules * (Inputs + 1);

    /// <summary>Centres by k-means, memberships one deviation wide, and consequents of 0.</summary>
    /// <param name="examples">Standardised, and in random order.</param>
    public double[] FirstWeights(IEnumerable<Example> examples, Random random)
    {
        var clusters =
            KMeans.Fit([.. examples.Take(MaxPoints).Select(example => example.Inputs[..Premises])], Rules, Restarts, random);
        return [.. new double[Consequents], .. clusters.Centroids.SelectMany(centre => centre.Concat(new double[Premises]))];
    }

    public double Output(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs, Span<double> gradient = default)
    {
        Span<double> firing = stackalloc double[Rules];
        Span<double> outputs = stackalloc double[Rules];
        var output = 0.0;

        ComputeFiring(weights, inputs, firing);

        for (var rule = 0; rule < Rules; rule++)
        {
            outputs[rule] = EvaluateConsequent(weights.Slice(rule * (Inputs + 1), Inputs + 1), inputs);
            output += firing[rule] * outputs[rule];
        }

        if (!gradient.IsEmpty)
        {
            WriteRegressors(firing, inputs, gradient);

            for (var rule = 0; rule < Rules; rule++)
            {
                Differentiate(
                    weights[Premise(rule)], inputs, firing[rule] * (outputs[rule] - output), gradient[Premise(rule)]);
            }
        }

        return output;
    }

    /// <summary>The vector whose product with the consequents is the output.</summary>
    public double[] Regressors(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs)
    {
        Span<double> firing = stackalloc double[Rules];
        var regressors = new double[Consequents];

        ComputeFiring(weights, inputs, firing);
        WriteRegressors(firing, inputs, regressors);

        return regressors;
    }

    private static double EvaluateConsequent(ReadOnlySpan<double> consequent, ReadOnlySpan<double> inputs)
    {
        var sum = consequent[^1];

        for (var input = 0; input < inputs.Length; input++)
        {
            sum += consequent[input] * inputs[input];
        }

        return sum;
    }

    private Range Premise(int rule) => (Consequents + (2 * Premises * rule))..(Consequents + (2 * Premises * (rule + 1)));

    /// <summary>
    /// The strengths sum to 1. They are formed from logarithms, so that far from every centre the nearest still fires.
    /// </summary>
    private void ComputeFiring(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs, Span<double> firing)
    {
        double strongest = double.NegativeInfinity, sum = 0;

        for (var rule = 0; rule < Rules; rule++)
        {
            var premise = weights[Premise(rule)];
            firing[rule] = 0;

            for (var input = 0; input < Premises; input++)
            {
                var distance = (inputs[input] - premise[input]) * (1 + premise[Premises + input]);
                firing[rule] -= 0.5 * distance * distance;
            }

            strongest = Math.Max(strongest, firing[rule]);
        }

        foreach (ref var strength in firing)
        {
            strength = Math.Exp(strength - strongest);
            sum += strength;
        }

        foreach (ref var strength in firing)
        {
            strength /= sum;
        }
    }

    private void WriteRegressors(ReadOnlySpan<double> firing, ReadOnlySpan<double> inputs, Span<double> regressors)
    {
        for (var rule = 0; rule < Rules; rule++)
        {
            var ruleRegressors = regressors.Slice(rule * (Inputs + 1), Inputs + 1);
            ruleRegressors[^1] = firing[rule];

            for (var input = 0; input < Inputs; input++)
            {
                ruleRegressors[input] = firing[rule] * inputs[input];
            }
        }
    }

    /// <param name="byLogMembership">The output's derivative by the logarithm of the rule's membership.</param>
    private void Differentiate(
        ReadOnlySpan<double> premise, ReadOnlySpan<double> inputs, double byLogMembership, Span<double> gradient)
    {
        for (var input = 0; input < Premises; input++)
        {
            var (offset, sharpness) = (inputs[input] - premise[input], 1 + premise[Premises + input]);
            gradient[input] = byLogMembership * offset * sharpness * sharpness;
            gradient[Premises + input] = -byLogMembership * offset * offset * sharpness;
        }
    }
}
