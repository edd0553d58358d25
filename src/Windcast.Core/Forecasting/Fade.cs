using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>The forecast of one series for one hour, in shares of capacity.</summary>
internal sealed record HourForecast(double Mean, double[] Quantiles);

/// <summary>
/// Carries a forecast through the hours that its model does not cover, as an autoregression towards climatology.
/// </summary>
internal static class Fade
{
    /// <summary>The distance from climatology shrinks by e in 18 hours.</summary>
    private static readonly double Kept = Math.Exp(-1.0 / 18);

    /// <param name="hours">Null for an hour that is not covered.</param>
    /// <param name="now">The share in the hour that ended at the origin; NaN if unknown.</param>
    public static HourForecast[] Fill(HourForecast?[] hours, double now, Climate climate, QuantileLevel[] levels)
    {
        var usual = new HourForecast(climate.Mean, Array.ConvertAll(levels, climate.Quantile));
        var last = double.IsNaN(now) ? usual : new HourForecast(now, Array.ConvertAll(levels, _ => now));

        return Array.ConvertAll(hours, hour => last = hour ?? Next(last, usual));
    }

    /// <summary>Distances from the mean mix as variances do. Their signs are kept, and with them the quantiles' order.</summary>
    private static HourForecast Next(HourForecast last, HourForecast usual)
    {
        var mean = double.Lerp(usual.Mean, last.Mean, Kept);

        double Mix(double own, double climate)
        {
            var square = double.Lerp(SignedSquare(climate - usual.Mean), SignedSquare(own - last.Mean), Kept * Kept);
            return Math.Clamp(mean + Math.CopySign(Math.Sqrt(Math.Abs(square)), square), 0, 1);
        }

        return new HourForecast(mean, [.. last.Quantiles.Zip(usual.Quantiles, Mix)]);
    }

    private static double SignedSquare(double value) => value * Math.Abs(value);
}
