using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// Least squares by Adam with decoupled weight decay (Loshchilov and Hutter, 2019), at a rate that falls to nothing.
/// </summary>
internal sealed class NetworkTrainer
{
    private const float Momentum = 0.9f;
    private const float SquareMomentum = 0.99f;
    private const float HighestRate = 0.006f;
    private const float WarmUpSteps = 30;

    /// <summary>Each input is moved at random by up to this much, so that no spell of weather can be learned by heart.</summary>
    private const float Noise = 0.38f;

    private readonly Examples examples;
    private readonly Random random;
    private readonly NetworkPass pass;
    private readonly FeatureMatrix batch;
    private readonly float[] weights;
    private readonly float[] gradient;
    private readonly float[] means;
    private readonly float[] squares;
    private readonly float[] noise;

    private NetworkTrainer(Examples examples, int seed)
    {
        this.examples = examples;
        random = new Random(seed);
        pass = new NetworkPass(examples.Features.Width);
        batch = new FeatureMatrix(NetworkPass.Batch, examples.Features.Width);
        weights = pass.RandomWeights(random);
        gradient = new float[weights.Length];
        means = new float[weights.Length];
        squares = new float[weights.Length];
        noise = [.. Enumerable.Range(0, 4096).Select(_ => Noise * ((2 * random.NextSingle()) - 1))];
    }

    /// <param name="decay">The share of each weight that is lost in a step, over the rate.</param>
    public static Network Train(Examples examples, int steps, float decay, int seed)
    {
        var trainer = new NetworkTrainer(examples, seed);

        for (var step = 0; step < steps; step++)
        {
            trainer.FindGradient();
            trainer.Step(HighestRate * Math.Min(1, (step + 1) / WarmUpSteps) * (1 - ((float)step / steps)), decay);
        }

        return new Network(trainer.weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGradient()
    {
        Span<float> errors = stackalloc float[NetworkPass.Batch];
        Span<int> rows = stackalloc int[NetworkPass.Batch];
        var table = examples.Features;

        for (var index = 0; index < rows.Length; index++)
        {
            rows[index] = examples.Rows[random.Next(examples.Rows.Length)];
            noise.AsSpan(random.Next(noise.Length - table.Width), table.Width).CopyTo(pass.Input(index));
        }

        // The rows lie anywhere in memory. In a short loop of their own, the processor fetches several at once.
        for (var index = 0; index < rows.Length; index++)
        {
            table[rows[index]].CopyTo(batch[index]);
            errors[index] = examples.Targets[rows[index]];
        }

        for (var index = 0; index < rows.Length; index++)
        {
            var input = pass.Input(index)[..table.Width];
            TensorPrimitives.Add(batch[index], input, input);
        }

        var outputs = pass.Forward(weights);

        for (var index = 0; index < errors.Length; index++)
        {
            errors[index] = outputs[index] - errors[index];
        }

        pass.Backward(weights, errors, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float rate, float decay)
    {
        // Keeps the averages of a unit that is always off out of the subnormal numbers, which are very slow.
        var tiny = new Vector<float>(1e-12f);
        var values = MemoryMarshal.Cast<float, Vector<float>>(weights.AsSpan());
        var slopes = MemoryMarshal.Cast<float, Vector<float>>(gradient.AsSpan());
        var mean = MemoryMarshal.Cast<float, Vector<float>>(means.AsSpan());
        var square = MemoryMarshal.Cast<float, Vector<float>>(squares.AsSpan());

        for (var index = 0; index < values.Length; index++)
        {
            mean[index] = (Momentum * mean[index]) + ((1 - Momentum) * slopes[index]) + tiny;
            square[index] = (SquareMomentum * square[index]) + ((1 - SquareMomentum) * slopes[index] * slopes[index]) + tiny;
            values[index] = ((1 - (rate * decay)) * values[index]) - (rate * mean[index] / Vector.SquareRoot(square[index]));
        }
    }
}
