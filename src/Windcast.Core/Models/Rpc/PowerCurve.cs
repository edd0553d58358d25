using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Windcast.Core.Numerics;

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
    public static PowerCurve Fit(List<CurvePoint> points, double binWidth) => Fit(CollectionsMarshal.AsSpan(points), binWidth);

    /// <inheritdoc cref="Fit(List{CurvePoint}, double)"/>
    [OverloadResolutionPriority(1)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PowerCurve Fit(ReadOnlySpan<CurvePoint> points, double binWidth)
    {
        var (lowest, highest) = (points[0].Speed, points[0].Speed);

        foreach (var point in points)
        {
            lowest = point.Speed < lowest ? point.Speed : lowest;
            highest = point.Speed > highest ? point.Speed : highest;
        }

        var span = Math.Clamp(highest - lowest, 0.01, MaxSpeed);
        var bins = (int)Math.Ceiling(span / binWidth);
        var curve = new PowerCurve(lowest, span / bins, new double[bins + 1]);
        var equations = new TridiagonalLeastSquares(bins + 1);

        foreach (var point in points)
        {
            var (bin, along) = curve.Locate(point.Speed);
            equations.AddRow(bin, 1 - along, along, point.Share);
        }

        for (var bin = 0; bin < bins; bin++)
        {
            equations.AddRow(bin, Math.Sqrt(SmoothingWeight), -Math.Sqrt(SmoothingWeight), 0);
        }

        equations.Solve(curve.Knots);
        return curve;
    }

    /// <summary>From 0 to 1; NaN for an unknown speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double speed)
    {
        if (double.IsNaN(speed))
        {
            return double.NaN;
        }

        var (bin, along) = Locate(speed);
        return Math.Clamp(double.Lerp(Knots[bin], Knots[bin + 1], along), 0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Bin, double Along) Locate(double speed)
    {
        var place = Math.Clamp((speed - LowestSpeed) / BinWidth, 0, Knots.Length - 1);
        var bin = Math.Min((int)place, Knots.Length - 2);

        return (bin, place - bin);
    }
}
