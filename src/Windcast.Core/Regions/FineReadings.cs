using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>
/// What readings shorter than an hour add to a meter's hourly means. Both hold NaN in hours that had no such readings.
/// </summary>
/// <param name="LastMw">The reading that ends each hour.</param>
/// <param name="QuarterMw">
/// Four series: the mean of each hour's first quarter, of its second, and so on. A half-hourly reading fills two of them.
/// </param>
internal sealed record FineReadings(HourlySeries LastMw, HourlySeries[] QuarterMw)
{
    public const int QuartersPerHour = 4;

    /// <summary>For each hour, the mean of some of its quarters, counted from 0.</summary>
    public HourlySeries Mean(int firstQuarter, int quarters) => quarters == 1
        ? QuarterMw[firstQuarter]
        : HourlySeries.Generate(
            QuarterMw[firstQuarter].Period, hour =>
                QuarterMw.Skip(firstQuarter).Take(quarters).Average(quarter => quarter[hour]));
}
