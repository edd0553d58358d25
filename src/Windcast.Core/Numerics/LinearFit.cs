using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Windcast.Core.Numerics;

/// <summary>Least squares with an intercept.</summary>
internal sealed record LinearFit(double Intercept, double[] Weights)
{
    /// <summary>Large enough to split a weight evenly between duplicate columns, and too small to affect other fits.</summary>
    private const double MinRidge = 1e-9;

    /// <summary>Rows with a gap are left out. Null if fewer than <paramref name="minRows"/> remain.</summary>
    /// <param name="ridge">A penalty on the weights, as a share of the columns' mean sum of squares.</param>
    public static LinearFit? Solve(IReadOnlyList<double[]> columns, double[] target, int minRows = 2, double ridge = MinRidge)
    {
        int[] rows = [.. Enumerable.Range(0, target.Length).Where(row => IsComplete(columns, target, row))];

        if (rows.Length < minRows)
        {
            return null;
        }

        var (centredTarget, targetMean) = Centre(target, rows);
        var centred = columns.Select(column => Centre(column, rows)).ToArray();
        var weights = centred.Length == 0 ? [] : Solve([.. centred.Select(column => column.Values)], centredTarget, ridge);

        return new LinearFit(targetMean - centred.Select((column, index) => column.Mean * weights[index]).Sum(), weights);
    }

    public double At(params ReadOnlySpan<double> inputs)
    {
        var sum = Intercept;

        for (var index = 0; index < Weights.Length; index++)
        {
            sum += Weights[index] * inputs[index];
        }

        return sum;
    }

    private static bool IsComplete(IReadOnlyList<double[]> columns, double[] target, int row)
    {
        var sum = target[row];

        for (var column = 0; column < columns.Count; column++)
        {
            sum += columns[column][row];
        }

        return double.IsFinite(sum);
    }

    private static (double[] Values, double Mean) Centre(double[] column, int[] rows)
    {
        var values = Array.ConvertAll(rows, row => column[row]);
        var mean = values.Average();

        TensorPrimitives.Subtract(values, mean, values);
        return (values, mean);
    }

    private static double[] Solve(double[][] columns, double[] target, double ridge)
    {
        var gram = Matrix<double>.Build.Dense(columns.Length, columns.Length);

        for (var first = 0; first < columns.Length; first++)
        {
            for (var second = 0; second <= first; second++)
            {
                gram[first, second] = TensorPrimitives.Dot<double>(columns[first], columns[second]);
                gram[second, first] = gram[first, second];
            }
        }

        gram.SetDiagonal(gram.Diagonal() + (ridge * gram.Trace() / columns.Length) + 1e-12);

        var products = Vector<double>.Build.Dense(columns.Length, index => TensorPrimitives.Dot<double>(columns[index], target));
        return [.. gram.Cholesky().Solve(products)];
    }
}
