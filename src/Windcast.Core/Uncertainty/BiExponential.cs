using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Windcast.Core.Uncertainty;

/// <summary>Two farms, and how alike their series are.</summary>
/// <param name="DistanceKm">NaN where either has no position.</param>
internal sealed record FarmPair(string First, string Second, double DistanceKm, double Correlation);

/// <summary>Ishihara and others' correlation against distance: <c>r(d) = (1 − a)·exp(−d/b) + a·exp(−d/c)</c>.</summary>
/// <param name="A">The weight of the long-range term, from 0 to 1.</param>
/// <param name="B">The short range, in km.</param>
/// <param name="C">The long range, in km.</param>
internal sealed record BiExponential(double A, double B, double C)
{
    /// <summary>One for each parameter.</summary>
    public const int MinPairs = 3;

    private const double MinRangeKm = 1;
    private const double MaxRangeKm = 20_000;
    private const int GridSteps = 16;
    private const int Refinements = 8;

    /// <summary>
    /// Fits by least squares. For given ranges, <c>a</c> has a closed form, so only the ranges are searched, on ever finer
    /// logarithmic grids. Unlike gradient descent, that needs no starting guess. Null if too few pairs have both a distance and
    /// a correlation.
    /// </summary>
    public static BiExponential? Fit(IEnumerable<FarmPair> pairs)
    {
        var known = pairs.Where(pair => double.IsFinite(pair.DistanceKm + pair.Correlation)).ToList();

        if (known.Count < MinPairs)
        {
            return null;
        }

        double[] distances = [.. known.Select(pair => pair.DistanceKm)];
        double[] correlations = [.. known.Select(pair => pair.Correlation)];

        var middle = Math.Sqrt(MinRangeKm * MaxRangeKm);
        var best = new BiExponential(0, middle, middle);
        var reach = Math.Log10(MaxRangeKm / middle);

        for (var refinement = 0; refinement < Refinements; refinement++, reach *= 0.4)
        {
            var longRanges = CreateGrid(best.C, reach, distances);

            best = CreateGrid(best.B, reach, distances)
                .SelectMany(near => longRanges.Where(far => far.Km >= near.Km).Select(far => FitWeight(near, far, correlations)))
                .MinBy(candidate => candidate.Misfit)
                .Curve;
        }

        return best;
    }

    public double At(double distanceKm) => ((1 - A) * Math.Exp(-distanceKm / B)) + (A * Math.Exp(-distanceKm / C));

    /// <param name="reach">How far the grid extends to each side of its centre, in powers of ten.</param>
    private static Decay[] CreateGrid(double centreKm, double reach, double[] distances) =>
    [
        .. Generate.LogSpaced(GridSteps + 1, -reach, reach)
            .Select(factor => Math.Clamp(centreKm * factor, MinRangeKm, MaxRangeKm))
            .Select(km => new Decay(km, Array.ConvertAll(distances, distance => Math.Exp(-distance / km)))),
    ];

    private static (BiExponential Curve, double Misfit) FitWeight(Decay near, Decay far, double[] correlations)
    {
        var (gap, rest) = (new double[correlations.Length], new double[correlations.Length]);
        TensorPrimitives.Subtract<double>(far.Values, near.Values, gap);
        TensorPrimitives.Subtract<double>(correlations, near.Values, rest);

        var (gapSquared, product) = (TensorPrimitives.SumOfSquares<double>(gap), TensorPrimitives.Dot<double>(gap, rest));
        var share = gapSquared > 0 ? Math.Clamp(product / gapSquared, 0, 1) : 0;
        var misfit = TensorPrimitives.SumOfSquares<double>(rest) - (2 * share * product) + (share * share * gapSquared);

        return (new BiExponential(share, near.Km, far.Km), misfit);
    }

    private sealed record Decay(double Km, double[] Values);
}
