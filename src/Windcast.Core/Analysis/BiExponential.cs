using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Windcast.Core.Analysis;

/// <summary>Two farms, and how alike their series are.</summary>
/// <param name="DistanceKm">NaN where either has no position.</param>
internal sealed record FarmPair(string First, string Second, double DistanceKm, double Correlation);

/// <summary>Ishihara and others' correlation against distance: <c>r(d) = (1 − a)·exp(−d/b) + a·exp(−d/c)</c>.</summary>
/// <param name="A">From 0 to 1: the share that reaches far.</param>
/// <param name="B">The short range, in km.</param>
/// <param name="C">The long range, in km.</param>
internal sealed record BiExponential(double A, double B, double C)
{
    /// <summary>One for each parameter.</summary>
    public const int MinPairs = 3;

    private const double ShortestKm = 1;
    private const double LongestKm = 20_000;
    private const int GridSteps = 16;
    private const int Zooms = 8;

    /// <summary>
    /// Least squares. For given ranges <c>a</c> has a closed form, so only they are searched, on ever finer logarithmic grids:
    /// unlike a descent, that needs no starting guess. Null with too few pairs that have a distance and a correlation.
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

        var middle = Math.Sqrt(ShortestKm * LongestKm);
        var best = new BiExponential(0, middle, middle);
        var reach = Math.Log10(LongestKm / middle);

        for (var zoom = 0; zoom < Zooms; zoom++, reach *= 0.4)
        {
            var longRanges = Grid(best.C, reach, distances);

            best = Grid(best.B, reach, distances)
                .SelectMany(near => longRanges.Where(far => far.Km >= near.Km).Select(far => Mix(near, far, correlations)))
                .MinBy(candidate => candidate.Misfit)
                .Curve;
        }

        return best;
    }

    public double At(double distanceKm) => ((1 - A) * Math.Exp(-distanceKm / B)) + (A * Math.Exp(-distanceKm / C));

    /// <param name="reach">In powers of ten, to each side.</param>
    private static Decay[] Grid(double centreKm, double reach, double[] distances) =>
    [
        .. Generate.LogSpaced(GridSteps + 1, -reach, reach)
            .Select(factor => Math.Clamp(centreKm * factor, ShortestKm, LongestKm))
            .Select(km => new Decay(km, Array.ConvertAll(distances, distance => Math.Exp(-distance / km)))),
    ];

    private static (BiExponential Curve, double Misfit) Mix(Decay near, Decay far, double[] correlations)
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
