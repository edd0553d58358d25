using Windcast.Core.Models.Networks;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>A trained fuzzy neural network, from inputs in their own units to a share of capacity.</summary>
internal sealed record FuzzyNetwork(Standardiser Scaling, TakagiSugeno Shape, double[] Weights)
{
    public const int MaxRules = 16;

    /// <summary>A step's cost grows with the square of the weights: a network with many inputs gets fewer rules.</summary>
    private const int MaxConsequents = 128;
    private const int MaxExamples = 6000;
    private const int MaxSteps = 12;

    /// <summary>More rules are taken only if they cut the squared validation error by this share.</summary>
    private const double MinGain = 0.005;

    /// <summary>The number of rules where there is too little data to validate on.</summary>
    private const int DefaultRules = 2;

    private static readonly int[] RuleCounts = [1, 2, 4, 6, 9];

    /// <summary>
    /// Chooses the number of rules on the validation period, unless it is given, and then learns from both periods.
    /// </summary>
    /// <returns>Null with too few examples.</returns>
    public static FuzzyNetwork? Train(TrainingTask task, Example[] examples, int premises, int? rules)
    {
        if (examples.Length < TrainingTask.MinExamples)
        {
            return null;
        }

        var random = new Random(task.Seed);
        Example[] shuffled = [.. examples];
        random.Shuffle(shuffled);

        // Many origins forecast the same hour, and more than two of them add little.
        var sample = shuffled[..Math.Min(shuffled.Length, Math.Min(MaxExamples, 2 * task.Everything.Length))];
        var scaling = Standardiser.Fit([.. sample.Select(example => example.Inputs)]);
        var scaled = Array.ConvertAll(sample, example => example with { Inputs = scaling.Apply(example.Inputs) });

        var shape = new TakagiSugeno(scaling.Means.Length, premises, rules ?? DefaultRules);
        var validated = rules is null ? ChooseRules(task, shape, scaled, random) : null;
        var (chosen, start) = validated ?? (shape, shape.FirstWeights(scaled, random));

        return new FuzzyNetwork(scaling, chosen, LevenbergMarquardt.Train(chosen, start, scaled, MaxSteps).Weights);
    }

    /// <summary>From 0 to 1; NaN for no inputs.</summary>
    public double At(double[]? inputs) =>
        inputs is null ? double.NaN : Math.Clamp(Shape.Output(Weights, Scaling.Apply(inputs)), 0, 1);

    /// <summary>A copy whose consequents are adapted to these hours, oldest first. Hours with a gap are skipped.</summary>
    public FuzzyNetwork AdaptedTo(IReadOnlyList<double[]?> inputs, IReadOnlyList<double> targets)
    {
        var learner = new RecursiveLeastSquares(Weights.AsSpan(0, Shape.Consequents), Replay.FirstVariance, Replay.Forgetting);

        for (var row = 0; row < inputs.Count; row++)
        {
            if (inputs[row] is { } known && double.IsFinite(targets[row]))
            {
                learner.Learn(Shape.Regressors(Weights, Scaling.Apply(known)), targets[row]);
            }
        }

        return this with { Weights = [.. learner.Weights, .. Weights.AsSpan(Shape.Consequents)] };
    }

    /// <returns>Null where there is nothing to validate on.</returns>
    private static (TakagiSugeno Shape, double[] Weights)? ChooseRules(
        TrainingTask task, TakagiSugeno template, Example[] examples, Random random)
    {
        var learning = Array.FindAll(examples, example => example.Time < task.ValidateFrom);
        var validation = Array.FindAll(examples, example => example.Time >= task.ValidateFrom);

        if (Math.Min(learning.Length, validation.Length) < TrainingTask.MinExamples)
        {
            return null;
        }

        (TakagiSugeno, double[])? best = null;
        var minError = double.PositiveInfinity;

        // A network with several premises takes wind as its input. Power is never linear in wind, so a single rule is not tried
        // there, though it could win a short validation by luck.
        foreach (var shape in RuleCounts.Skip(template.Premises > 1 ? 1 : 0).Select(rules => template with { Rules = rules }))
        {
            task.Cancellation.ThrowIfCancellationRequested();

            if (shape.Rules > 1 && shape.Consequents > Math.Min(MaxConsequents, learning.Length / TrainingTask.MinExamples))
            {
                break;
            }

            var weights = LevenbergMarquardt.Train(shape, shape.FirstWeights(learning, random), learning, MaxSteps).Weights;

            if (shape.SquaredError(weights, validation) is var error && error < (1 - MinGain) * minError)
            {
                (best, minError) = ((shape, weights), error);
            }
        }

        return best;
    }
}
