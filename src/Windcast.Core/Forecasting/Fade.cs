using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>
/// Carries a forecast through the hours that its model does not cover, as an autoregression towards climatology. All values are
/// shares of capacity, and index 0 is one hour ahead.
/// </summary>
internal static class Fade
{
    /// <summary>The distance from climatology shrinks by a factor of e in 18 hours.</summary>
    private static readonly double Kept = Math.Exp(-1.0 / 18);

    /// <param name="shares">NaN for an hour that is not covered.</param>
    /// <param name="now">The share in the hour that ended at the origin; NaN if unknown.</param>
    public static double[] FillMeans(double[] shares, double now, Climate climate)
    {
        var filled = new double[shares.Length];
        var last = double.IsNaN(now) ? climate.Mean : now;

        for (var index = 0; index < filled.Length; index++)
        {
            filled[index] = double.IsNaN(shares[index]) ? double.Lerp(climate.Mean, last, Kept) : shares[index];
            last = filled[index];
        }

        return filled;
    }

    /// <summary>Distances from the mean mix as variances do. Their signs are kept, and with them the quantiles' order.</summary>
    /// <param name="covered">The quantiles of an hour, or null for an hour that is not covered.</param>
    /// <param name="isNowKnown">Whether the forecast starts from a measurement, and so with no spread.</param>
    public static double[][] FillQuantiles(
        double[] means, Func<int, double[]?> covered, bool isNowKnown, Climate climate, QuantileLevel[] levels)
    {
        var usual = Array.ConvertAll(levels, level => climate.Quantile(level) - climate.Mean);
        var filled = new double[means.Length][];

        double Mix(int index, int level)
        {
            var last = index > 0 ? filled[index - 1][level] - means[index - 1] : isNowKnown ? 0 : usual[level];
            var square = double.Lerp(SignedSquare(usual[level]), SignedSquare(last), Kept * Kept);

            return Math.Clamp(means[index] + Math.CopySign(Math.Sqrt(Math.Abs(square)), square), 0, 1);
        }

        for (var index = 0; index < filled.Length; index++)
        {
            filled[index] = covered(index) ?? [.. levels.Select((_, level) => Mix(index, level))];
        }

        return filled;
    }

    private static double SignedSquare(double value) => value * Math.Abs(value);
}
