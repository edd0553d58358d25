using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>The errors to assume where none have been measured: those of a power curve that was not fitted to the site.</summary>
internal static class UsualErrors
{
    /// <summary>Between two farms' errors. It is high, since the curve's bias is common to all.</summary>
    private const double Correlation = 0.5;

    public static SeriesErrors Estimate(SeriesId series, RegionView view, int horizon)
    {
        var farms = view.Definition.FarmsIn(series).Intersect(view.References).ToList();
        var capacity = farms.Sum(farm => farm.PeakCapacityMw);
        var concentration = farms.Count == 0 ? 1 : farms.Sum(farm => Math.Pow(farm.PeakCapacityMw / capacity, 2));
        var smoothing = Math.Sqrt(double.Lerp(concentration, 1, Correlation));

        return SeriesErrors.Assumed(horizon, ahead => smoothing * FarmDeviation(ahead));
    }

    /// <summary>As a share of capacity.</summary>
    private static double FarmDeviation(int ahead) => 0.18 + (0.001 * ahead);
}
