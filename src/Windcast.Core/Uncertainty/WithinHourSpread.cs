using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// The standard deviation of a quarter hour around its hour's mean, as a share of capacity, at half power.
/// </summary>
internal static class WithinHourSpread
{
    private const int MinHours = 72;

    /// <summary>For a series that has no readings shorter than an hour.</summary>
    public static double Assumed(SeriesKind kind) => kind == SeriesKind.Farm ? 0.06 : 0.035;

    /// <summary>1 at half power. Gusts move the power less near none and near full power.</summary>
    public static double Steepness(double share) => 1 / ArcsineTransform.Slope(share) / 1.04;

    /// <summary>Null with too few hours of such readings.</summary>
    /// <param name="shareIn">The share in a quarter, counted from 0, of an hour.</param>
    public static double? Measure(HourlySeries hourly, Func<int, Hour, double> shareIn)
    {
        var deviations = (
            from hour in hourly.Period.Hours()
            from quarter in Enumerable.Range(0, FineReadings.QuartersPerHour)
            let deviation = (shareIn(quarter, hour) - hourly[hour]) / Steepness(hourly[hour])
            where double.IsFinite(deviation)
            select deviation).ToList();

        return deviations.Count < MinHours * FineReadings.QuartersPerHour
            ? null
            : Math.Sqrt(deviations.Average(deviation => deviation * deviation));
    }
}
