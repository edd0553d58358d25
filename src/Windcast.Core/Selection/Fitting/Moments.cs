using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Windcast.Core.Selection.Fitting;

/// <summary>A table's means and Gram matrix, from which least squares can be solved for any subset of its columns.</summary>
/// <param name="Product">An entry of the Gram matrix: the product of two centred columns, with the ridge on the diagonal.</param>
internal sealed record Moments(double[] Means, Func<int, int, double> Product)
{
    /// <summary>
    /// The ridge penalty, as a share of each column's sum of squares. It gives duplicate columns the same weights, in whatever
    /// order they are added.
    /// </summary>
    public const double Ridge = 1e-8;

    /// <summary>A further penalty for each row of the table. It gives a constant column a weight of zero.</summary>
    public const double RidgeFloor = 1e-12;

    public static Moments Compute(SampleTable table)
    {
        var (means, gram) = ComputeGram(table);
        return new Moments(means, (first, second) => gram[Triangle.Index(first, second)]);
    }

    /// <summary>The means, and the Gram matrix as a packed triangle.</summary>
    public static (double[] Means, double[] Gram) ComputeGram(SampleTable table)
    {
        double[] means = [.. table.Columns.Select(column => ArrayStatistics.Mean(column))];
        var gram = Triangle.Products([.. means.Select((mean, column) => table.Centred(column, mean))]);

        for (var column = 0; column < means.Length; column++)
        {
            gram[Triangle.Index(column, column)] += (Ridge * gram[Triangle.Index(column, column)]) + (RidgeFloor * table.Rows);
        }

        return (means, gram);
    }

    /// <summary>The weights of the regression of the total on these columns.</summary>
    public Vector<double> Weights(int[] columns)
    {
        var gram = Matrix<double>.Build.Dense(
            columns.Length, columns.Length, (first, second) => Product(columns[first], columns[second]));

        var products = Vector<double>.Build.Dense(columns.Length, index => Product(columns[index], Means.Length - 1));
        return gram.Cholesky().Solve(products);
    }
}
