using System.Runtime.CompilerServices;

namespace Windcast.Core.Numerics;

/// <summary>Least squares in which each row involves two neighbouring unknowns, so that the Gram matrix is tridiagonal.</summary>
internal readonly struct TridiagonalLeastSquares(int unknowns)
{
    private readonly double[] diagonal = new double[unknowns];
    private readonly double[] below = new double[unknowns];
    private readonly double[] products = new double[unknowns];

    /// <summary>Adds the row <c>left · x[index] + right · x[index + 1] = target</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(int index, double left, double right, double target)
    {
        diagonal[index] += left * left;
        diagonal[index + 1] += right * right;
        below[index] += left * right;
        products[index] += left * target;
        products[index + 1] += right * target;
    }

    /// <summary>Solves by Cholesky's method, which overwrites the sums. The rows must determine every unknown.</summary>
    public void Solve(Span<double> solution)
    {
        double factor = 0, previous = 0;

        for (var index = 0; index < unknowns; index++)
        {
            diagonal[index] = Math.Sqrt(diagonal[index] - (factor * factor));
            previous = (products[index] - (factor * previous)) / diagonal[index];
            factor = below[index] / diagonal[index];
            solution[index] = previous;
            below[index] = factor;
        }

        double next = 0;

        for (var index = unknowns - 1; index >= 0; index--)
        {
            next = (solution[index] - (below[index] * next)) / diagonal[index];
            solution[index] = next;
        }
    }
}
