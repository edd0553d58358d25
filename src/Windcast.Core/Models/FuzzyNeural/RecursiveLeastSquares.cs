using System.Numerics.Tensors;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>Least squares, one row at a time, in which each row weighs <c>forgetting</c> times as much as the next.</summary>
internal sealed class RecursiveLeastSquares
{
    private readonly double forgetting;
    private readonly double firstVariance;

    /// <summary>
    /// The covariance is <c>growth·(firstVariance·I − Σ u·uᵀ)</c>, and this holds one u for each row so far. For a few dozen
    /// rows, that is less work than updating the whole matrix.
    /// </summary>
    private readonly List<double[]> corrections = [];
    private double growth = 1;

    /// <param name="firstVariance">The prior variance of each starting weight, relative to the variance of a row's noise.</param>
    public RecursiveLeastSquares(ReadOnlySpan<double> start, double firstVariance, double forgetting)
    {
        Weights = start.ToArray();
        this.firstVariance = firstVariance;
        this.forgetting = forgetting;
    }

    public double[] Weights { get; }

    public void Learn(double[] regressors, double target)
    {
        var direction = new double[Weights.Length];
        TensorPrimitives.Multiply(regressors, firstVariance, direction);

        foreach (var correction in corrections)
        {
            TensorPrimitives.MultiplyAdd(
                correction, -TensorPrimitives.Dot<double>(correction, regressors), direction, direction);
        }

        growth /= forgetting;

        var spread = (1 / growth) + TensorPrimitives.Dot<double>(direction, regressors);
        var error = target - TensorPrimitives.Dot<double>(Weights, regressors);

        TensorPrimitives.MultiplyAdd(direction, error / spread, Weights, Weights);
        TensorPrimitives.Divide(direction, Math.Sqrt(spread), direction);
        corrections.Add(direction);
    }
}
