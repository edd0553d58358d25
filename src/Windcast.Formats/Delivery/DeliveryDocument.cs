using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Steps;
using Windcast.Core.Time;

namespace Windcast.Formats.Delivery;

/// <summary>One delivery period. Its times carry the region's offset.</summary>
/// <param name="QuantilesMw">One for each of the document's levels.</param>
internal sealed record DeliveryPeriod(
    DateTimeOffset Start, DateTimeOffset End, double PowerMw, double EnergyMwh, IReadOnlyList<double> QuantilesMw);

/// <summary>One series of a forecast, over one delivery day.</summary>
/// <param name="EnergyQuantilesMwh">Of the whole day's energy, from scenarios. One for each level.</param>
internal sealed record DeliveryDocument(
    DateOnly Date,
    string TimeZone,
    DateTimeOffset? GateClosure,
    string Series,
    double CapacityMw,
    Hour Origin,
    string Model,
    IReadOnlyList<string> Fallbacks,
    int StepMinutes,
    IReadOnlyList<double> Levels,
    double EnergyMwh,
    IReadOnlyList<double> EnergyQuantilesMwh,
    IReadOnlyList<DeliveryPeriod> Periods)
{
    private const int QuarterMinutes = 15;

    /// <summary>Null where the service did not issue the forecast.</summary>
    public DateTimeOffset? IssuedAt { get; init; }

    /// <summary>Null where the service did not issue the forecast.</summary>
    public int? Issue { get; init; }

    /// <param name="forecast">An hourly one, which has the series and covers the day.</param>
    /// <param name="levels">Those of the forecast's levels that are wanted, rising.</param>
    public static DeliveryDocument Create(
        Forecast forecast,
        SeriesId series,
        DeliveryCalendar calendar,
        DeliveryDay day,
        int stepMinutes,
        IReadOnlyList<double> levels)
    {
        // A day that does not start and end on whole hours of UTC is put together from quarter hours.
        var isAligned = day.Start.UtcDateTime.Minute % stepMinutes == 0 && day.End.UtcDateTime.Minute % stepMinutes == 0;
        var alone = forecast with { Series = [forecast.Series.First(one => one.Series == series)], WithoutRivalsMw = null };
        var split = StepForecasts.Split(alone, isAligned ? stepMinutes : QuarterMinutes).KeepLevels(levels);
        var values = split.Series[0];
        var within = Enumerable.Range(0, values.PowerMw.Length)
            .Where(index => split.TimeAt(index) > day.Start.UtcDateTime && split.TimeAt(index) <= day.End.UtcDateTime)
            .ToList();

        DeliveryPeriod ToPeriod(int[] indexes)
        {
            var (start, end) = (split.TimeAt(indexes[0] - 1), split.TimeAt(indexes[^1]));
            double Mean(double[] megawatts) => indexes.Average(index => megawatts[index]);

            return new DeliveryPeriod(
                calendar.ToLocal(start),
                calendar.ToLocal(end),
                Round(Mean(values.PowerMw)),
                Round(Mean(values.PowerMw) * (end - start).TotalHours),
                [.. values.QuantilesMw.Select(Mean).Select(Round)]);
        }

        var periods = within.Chunk(stepMinutes / split.StepMinutes).Select(ToPeriod).ToList();

        return new DeliveryDocument(
            day.Date,
            calendar.TimeZone,
            day.GateClosure,
            series.Name,
            within.Max(index => values.CapacityMw[index]),
            forecast.Origin,
            forecast.Model,
            [.. forecast.Basis.Fallbacks, .. DescribeFade(forecast, day)],
            stepMinutes,
            levels,
            Round(periods.Sum(period => period.EnergyMwh)),
            [.. DayEnergy.ComputeQuantiles(forecast, series, day, levels).Select(Round)],
            periods);
    }

    private static string[] DescribeFade(Forecast forecast, DeliveryDay day)
    {
        var uncovered = Math.Min(day.Stamps.Length, day.CountHoursFrom(forecast.Origin) - forecast.Basis.CoveredHours);
        return uncovered > 0
            ? [$"The model's input does not reach the last {uncovered} h of the day, which fade to climatology."]
            : [];
    }

    private static double Round(double value) => Math.Round(value, 6);
}
