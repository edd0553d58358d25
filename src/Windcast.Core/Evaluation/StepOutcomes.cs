using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>
/// What forecasts of one step length are scored against. The first steps of all hours are scored like an hourly forecast, and so
/// are the second, and so on.
/// </summary>
internal sealed class StepOutcomes
{
    /// <summary>An older reading does not count as persistence.</summary>
    private const int MaxReadingAge = Hour.PerDay;

    private readonly Region[] byPosition;
    private readonly HourlySeries? lastReadings;

    /// <exception cref="DataException">The steps are shorter than an hour, and the readings are not.</exception>
    public StepOutcomes(Region region, int stepMinutes)
    {
        StepMinutes = stepMinutes;
        byPosition = region.ByStep(stepMinutes);

        if (StepsPerHour > 1)
        {
            lastReadings = byPosition[^1].Measured(SeriesId.Total);

            if (!lastReadings.Known(lastReadings.Period).Any())
            {
                throw new DataException(
                    $"Steps of {stepMinutes} minutes cannot be scored: the total has no readings shorter than an hour. "
                    + "Leave the step out.");
            }
        }
    }

    public int StepMinutes { get; }

    public int StepsPerHour => byPosition.Length;

    /// <summary>As a share of capacity, by the stamp of the step's hour.</summary>
    public HourlySeries Measured(SeriesId series, int position) => byPosition[position].Measured(series);

    /// <summary>
    /// With steps shorter than an hour, persistence is that of the last step rather than of the last hour's mean.
    /// </summary>
    public Yardsticks Adjust(Yardsticks hourly, Hour origin) => lastReadings is null
        ? hourly
        : hourly with
        {
            Persistence =
            lastReadings.Known(new Period(origin - MaxReadingAge, origin + 1)).LastOrDefault(double.NaN)
        };

    /// <summary>The values of one position in each hour.</summary>
    public SeriesForecast Slice(SeriesForecast forecast, int position)
    {
        double[] Every(double[] steps) => [.. steps.Where((_, index) => index % StepsPerHour == position)];

        return StepsPerHour == 1
            ? forecast
            : new(forecast.Series, Every(forecast.CapacityMw), Every(forecast.PowerMw),
                Array.ConvertAll(forecast.QuantilesMw, Every));
    }
}
