using Windcast.Core.Regions;

namespace Windcast.Core.Uncertainty;

/// <summary>The errors to assume where none have been measured: those of a power curve that was not fitted to the site.</summary>
internal static class UsualErrors
{
    /// <summary>A region's error over a farm's.</summary>
    private const double Smoothing = 0.65;

    public static SeriesErrors Of(SeriesId series, int horizon) =>
        SeriesErrors.Assumed(horizon, ahead => FarmDeviation(ahead) * (series.Kind == SeriesKind.Farm ? 1 : Smoothing));

    /// <summary>As a share of capacity.</summary>
    public static double FarmDeviation(int ahead) => 0.18 + (0.001 * ahead);
}
