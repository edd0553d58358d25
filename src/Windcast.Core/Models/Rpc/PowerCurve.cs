using MathNet.Numerics.LinearAlgebra;

namespace Windcast.Core.Models.Rpc;

/// <summary>A forecast wind speed in m/s, and the share of capacity that was then produced.</summary>
internal readonly record struct CurvePoint(double Speed, double Share);

/// <summary>
/// Siebert and Kariniotakis (2006), Equation 1: piecewise linear least squares from wind speed to power.
/// It is continuous, and flat outside the speeds that it was fitted on.
/// </summary>
/// <param name="Knots">
/// The share of capacity at <paramref name="LowestSpeed"/>, and at each <paramref name="BinWidth"/> above it.
/// </param>
internal sealed record PowerCurve(double LowestSpeed, double BinWidth, double[] Knots)
{
    /// <summary>
    /// A penalty on the difference between neighbouring knots, weighted like this many points. It determines the curve in bins
    /// with few or no points.
    /// </summary>
    private const double SmoothingWeight = 0.5;

    /// <summary>In m/s. No real wind is faster, and this bounds the number of bins.</summary>
    private const double MaxSpeed = 60;

    /// <param name="points">At least one.</param>
    /// <param name="binWidth">In m/s. It is narrowed so that whole bins span the speeds seen.</param>
    public static PowerCurve Fit(IReadOnlyList<CurvePoint> points, double binWidth)
    {
        var lowest = points.Min(point => point.Speed);
        var span = Math.Clamp(points.Max(point => point.Speed) - lowest, 0.01, MaxSpeed);
        var bins = (int)Math.Ceiling(span / binWidth);
        var shape = new PowerCurve(lowest, span / bins, new double[bins + 1]);

        var gram = Matrix<double>.Build.Dense(bins + 1, bins + 1);
        var products = Vector<double>.Build.Dense(bins + 1);

        void AddRow(int bin, double left, double right, double target)
        {
            gram[bin, bin] += left * left;
            gram[bin + 1, bin + 1] += right * right;
            gram[bin, bin + 1] += left * right;
            gram[bin + 1, bin] = gram[bin, bin + 1];
            products[bin] += left * target;
            products[bin + 1] += right * target;
        }

        foreach (var point in points)
        {
            var (bin, along) = shape.Locate(point.Speed);
            AddRow(bin, 1 - along, along, point.Share);
        }

        for (var bin = 0; bin < bins; bin++)
        {
            AddRow(bin, Math.Sqrt(SmoothingWeight), -Math.Sqrt(SmoothingWeight), 0);
        }

        return shape with { Knots = [.. gram.Cholesky().Solve(products)] };
    }

    /// <summary>From 0 to 1; NaN for an unknown speed.</summary>
    public double At(double speed)
    {
        if (double.IsNaN(speed))
        {
            return double.NaN;
        }

        var (bin, along) = Locate(speed);
        return Math.Clamp(double.Lerp(Knots[bin], Knots[bin + 1], along), 0, 1);
    }

    private (int Bin, double Along) Locate(double speed)
    {
        var place = Math.Clamp((speed - LowestSpeed) / BinWidth, 0, Knots.Length - 1);
        var bin = Math.Min((int)place, Knots.Length - 2);

        return (bin, place - bin);
    }
}
