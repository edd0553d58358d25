using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;

namespace Windcast.Formats.Delivery;

/// <summary>The hours' errors partly cancel over a day, so its energy needs scenarios, and not the sums of quantiles.</summary>
internal static class DayEnergy
{
    /// <summary>With this many, the sampling error of the 80% interval's ends is about 3% of its width.</summary>
    private const int Scenarios = 500;

    /// <summary>In MWh, one for each level.</summary>
    /// <param name="forecast">An hourly one that covers the day, with at least the usual levels.</param>
    public static double[] ComputeQuantiles(Forecast forecast, SeriesId series, DeliveryDay day, IReadOnlyList<double> levels)
    {
        // The series is drawn alone, as if it were the total, so that its paths match its own quantiles exactly.
        var alone = forecast.Series.First(one => one.Series == series) with { Series = SeriesId.Total };
        var paths = ScenarioGenerator.DrawTotal(forecast with { Series = [alone] }, Scenarios);
        var hours = day.Stamps.Hours().Select(stamp => (Index: stamp - forecast.Origin - 1, Length: day.Overlap(stamp))).ToList();

        return paths.ComputeQuantiles(path => hours.Sum(hour => path[hour.Index] * hour.Length), levels);
    }
}
