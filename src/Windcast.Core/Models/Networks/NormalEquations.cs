using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Windcast.Core.Models.Networks;

/// <summary>
/// A network's squared error, linearised at some weights. With the Jacobian J and the errors e, it holds JᵀJ and Jᵀe.
/// </summary>
internal sealed class NormalEquations
{
    /// <summary>Rows of the Jacobian that are held at once, so that they stay in the cache.</summary>
    private const int BlockRows = 256;

    private readonly double[] weights;
    private readonly Matrix<double> gram;
    private readonly Vector<double> slope;

    public NormalEquations(INetworkShape shape, double[] weights, IReadOnlyList<Example> examples)
    {
        this.weights = weights;
        gram = Matrix<double>.Build.Dense(weights.Length, weights.Length);
        slope = Vector<double>.Build.Dense(weights.Length);

        var columns = new double[weights.Length * BlockRows];
        var errors = new double[BlockRows];
        var gradient = new double[weights.Length];

        for (var first = 0; first < examples.Count; first += BlockRows)
        {
            var rows = Math.Min(BlockRows, examples.Count - first);

            for (var row = 0; row < rows; row++)
            {
                var example = examples[first + row];
                errors[row] = example.Target - shape.Output(weights, example.Inputs, gradient);

                for (var weight = 0; weight < gradient.Length; weight++)
                {
                    columns[(weight * rows) + row] = gradient[weight];
                }
            }

            Add(columns, errors.AsSpan(0, rows));
        }
    }

    /// <summary>The weights after one damped Gauss–Newton step on the squared error plus <c>decay·‖w‖²</c>.</summary>
    public double[] Step(double decay, double damping)
    {
        var current = Vector<double>.Build.DenseOfArray(weights);
        return [.. current + WithDiagonal(decay + damping).Cholesky().Solve(slope - (decay * current))];
    }

    /// <summary>MacKay's γ: how many of the weights the data determines.</summary>
    public double EffectiveWeights(double decay)
    {
        // The trace of (L·Lᵀ)⁻¹ is the sum of the squares of L⁻¹, whose columns come by forward substitution.
        var factor = WithDiagonal(decay).Cholesky().Factor.ToRowArrays();
        var column = new double[weights.Length];
        var trace = 0.0;

        for (var first = 0; first < column.Length; first++)
        {
            for (var row = first; row < column.Length; row++)
            {
                var known = TensorPrimitives.Dot<double>(factor[row].AsSpan(first..row), column.AsSpan(first..row));
                column[row] = ((row == first ? 1 : 0) - known) / factor[row][row];
                trace += column[row] * column[row];
            }
        }

        return weights.Length - (decay * trace);
    }

    private void Add(double[] columns, ReadOnlySpan<double> errors)
    {
        var rows = errors.Length;

        for (var first = 0; first < weights.Length; first++)
        {
            var column = columns.AsSpan(first * rows, rows);
            slope[first] += TensorPrimitives.Dot(column, errors);

            for (var second = 0; second <= first; second++)
            {
                var sum = gram.At(second, first) + TensorPrimitives.Dot<double>(column, columns.AsSpan(second * rows, rows));
                gram.At(second, first, sum);
                gram.At(first, second, sum);
            }
        }
    }

    /// <summary>
    /// The Gram matrix with a number added to its diagonal. A tiny share of its trace is added too, so that rounding cannot
    /// make it singular.
    /// </summary>
    private Matrix<double> WithDiagonal(double added)
    {
        var matrix = gram.Clone();
        matrix.SetDiagonal(gram.Diagonal() + added + (1e-13 * gram.Trace()));
        return matrix;
    }
}
