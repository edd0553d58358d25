using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// One batch's way through a <see cref="Network"/> and back, with the memory that it needs. Not for sharing between threads.
/// The weights are the first layer's matrix, the second's, and the output's vector. Each layer's last input is fixed at 1,
/// so that its weights are the biases.
/// </summary>
internal sealed class NetworkPass
{
    public const int Batch = 64;
    public const int Units = MatrixProduct.ColumnBlock;

    /// <summary>The output reaches this far past 0 and 1, so that calm and full power do not need infinite weights.</summary>
    private const float Overshoot = 0.02f;

    private readonly int inputs;
    private readonly float[] input;
    private readonly float[] first = new float[Batch * Units];
    private readonly float[] second = new float[Batch * Units];
    private readonly float[] firstSlopes = new float[Batch * Units];
    private readonly float[] secondSlopes = new float[Batch * Units];
    private readonly float[] transposed = new float[Units * Units];
    private readonly float[] outputs = new float[Batch];

    public NetworkPass(int features)
    {
        inputs = ((features / MatrixProduct.RowBlock) + 1) * MatrixProduct.RowBlock;
        input = new float[Batch * inputs];

        for (var row = 1; row <= Batch; row++)
        {
            input[(row * inputs) - 1] = 1;
        }
    }

    public int WeightCount => (inputs + Units + 1) * Units;

    private Range FirstWeights => ..(inputs * Units);

    private Range SecondWeights => (inputs * Units)..^Units;

    private static Range OutputWeights => ^Units..;

    public Span<float> Input(int row) => input.AsSpan(row * inputs, inputs - 1);

    /// <summary>Uniform, within one over the root of the layer's inputs.</summary>
    public float[] RandomWeights(Random random) =>
    [
        .. Enumerable.Range(0, WeightCount).Select(index =>
            ((2 * random.NextSingle()) - 1) * MathF.Sqrt(1f / (index < inputs * Units ? inputs : Units))),
    ];

    /// <summary>The outputs for the first <paramref name="rows"/> inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Forward(ReadOnlySpan<float> weights, int rows = Batch)
    {
        var padded = (rows + MatrixProduct.RowBlock - 1) / MatrixProduct.RowBlock * MatrixProduct.RowBlock;
        var firstUnits = first.AsSpan(0, padded * Units);
        var secondUnits = second.AsSpan(0, padded * Units);

        MatrixProduct.Multiply(input.AsSpan(0, padded * inputs), weights[FirstWeights], firstUnits, Units);
        Rectify(firstUnits);
        MatrixProduct.Multiply(firstUnits, weights[SecondWeights], secondUnits, Units);
        Rectify(secondUnits);

        var last = Vectors(weights[OutputWeights]);

        for (var row = 0; row < rows; row++)
        {
            var units = Vectors(second.AsSpan(row * Units, Units));
            var sum = Vector<float>.Zero;

            for (var index = 0; index < units.Length; index++)
            {
                sum += units[index] * last[index];
            }

            outputs[row] = ((1 + (2 * Overshoot)) / (1 + MathF.Exp(-Vector.Sum(sum)))) - Overshoot;
        }

        return outputs.AsSpan(0, rows);
    }

    /// <summary>After <see cref="Forward"/>: the gradient of a loss, from its slope at each row's output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<float> weights, ReadOnlySpan<float> lossSlopes, Span<float> gradient)
    {
        BackThroughOutput(
            Vectors(weights[OutputWeights]),
            lossSlopes,
            MemoryMarshal.Cast<float, Vector<float>>(gradient[OutputWeights]));
        Gate(secondSlopes, second);
        MatrixProduct.MultiplyTransposed(first, secondSlopes, gradient[SecondWeights], Units);

        var middle = weights[SecondWeights];

        for (var index = 0; index < middle.Length; index++)
        {
            transposed[(index % Units * Units) + (index / Units)] = middle[index];
        }

        MatrixProduct.Multiply(secondSlopes, transposed, firstSlopes, Units);
        Gate(firstSlopes, first);
        MatrixProduct.MultiplyTransposed(input, firstSlopes, gradient[FirstWeights], Units);
    }

    private static ReadOnlySpan<Vector<float>> Vectors(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rectify(Span<float> units)
    {
        foreach (ref var vector in MemoryMarshal.Cast<float, Vector<float>>(units))
        {
            vector = Vector.MaxNative(vector, Vector<float>.Zero);
        }

        SetBiasUnits(units, 1);
    }

    /// <summary>Nothing flows back through a unit that was off, or that is fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gate(Span<float> slopes, ReadOnlySpan<float> units)
    {
        var gated = MemoryMarshal.Cast<float, Vector<float>>(slopes);
        var gates = Vectors(units);

        for (var index = 0; index < gated.Length; index++)
        {
            gated[index] &= Vector.GreaterThan<float>(gates[index], Vector<float>.Zero);
        }

        SetBiasUnits(slopes, 0);
    }

    private static void SetBiasUnits(Span<float> units, float value)
    {
        for (var index = Units - 1; index < units.Length; index += Units)
        {
            units[index] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackThroughOutput(ReadOnlySpan<Vector<float>> last, ReadOnlySpan<float> lossSlopes, Span<Vector<float>> gradient)
    {
        gradient.Clear();

        for (var row = 0; row < Batch; row++)
        {
            var slope = lossSlopes[row] * (outputs[row] + Overshoot) * (1 + Overshoot - outputs[row]) / (1 + (2 * Overshoot));
            var units = Vectors(second.AsSpan(row * Units, Units));
            var slopes = MemoryMarshal.Cast<float, Vector<float>>(secondSlopes.AsSpan(row * Units, Units));

            for (var index = 0; index < last.Length; index++)
            {
                gradient[index] += slope * units[index];
                slopes[index] = slope * last[index];
            }
        }
    }
}
