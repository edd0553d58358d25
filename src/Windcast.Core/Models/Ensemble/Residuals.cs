using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>How one series' measurements have differed from its hindcast.</summary>
internal sealed class Residuals
{
    /// <summary>The longest stretch that is averaged over, in hours.</summary>
    public const int Memory = 14 * Hour.PerDay;

    /// <summary>
    /// Added to the mean forecast that an error is set against, so that a calm spell's errors are not magnified.
    /// </summary>
    private const double CalmShare = 0.15;

    private readonly HourlySeries hindcast;

    /// <summary>Running sums, from the start of the period, of the errors and of the forecasts that they belong to.</summary>
    private readonly (double Error, double Forecast)[] sums;

    /// <summary>Running sums of the errors at each time of day.</summary>
    private readonly double[] dailySums;

    public Residuals(HourlySeries measured, HourlySeries hindcast)
    {
        this.hindcast = hindcast;
        Measured = measured;
        sums = new (double, double)[hindcast.Period.Length + 1];
        dailySums = new double[hindcast.Period.Length];

        for (var index = 0; index < hindcast.Values.Length; index++)
        {
            var (error, forecast) = sums[index];
            var latest = measured[hindcast.Period.From + index] - hindcast.Values[index];

            sums[index + 1] = double.IsNaN(latest) ? sums[index] : (error + latest, forecast + hindcast.Values[index]);
            dailySums[index] = DailySum(index - Hour.PerDay) + (double.IsNaN(latest) ? 0 : latest);
        }
    }

    public HourlySeries Measured { get; }

    /// <summary>Against <paramref name="forecast"/>, or the hindcast if that is NaN.</summary>
    public double At(Hour hour, double forecast) => Measured[hour] - (double.IsNaN(forecast) ? hindcast[hour] : forecast);

    /// <summary>Over the hours up to <paramref name="last"/>. Gaps draw both figures towards 0.</summary>
    /// <returns>The mean error, and the error as a share of the forecast energy.</returns>
    public (double Mean, double Relative) Over(int hours, Hour last)
    {
        var end = Math.Clamp(last - hindcast.Period.From + 1, 0, sums.Length - 1);
        var (from, to) = (sums[Math.Max(0, end - hours)], sums[end]);

        return ((to.Error - from.Error) / hours, (to.Error - from.Error) / (to.Forecast - from.Forecast + (CalmShare * hours)));
    }

    /// <summary>How far the errors up to <paramref name="last"/> were above their mean around this hour's time of day.</summary>
    public double AtTimeOfDay(Hour hour, Hour last)
    {
        var sum = 0.0;

        for (var offset = -1; offset <= 1; offset++)
        {
            var newest = last - hindcast.Period.From - (last - (hour.Index + offset)).OfDay;
            sum += DailySum(newest) - DailySum(newest - Memory);
        }

        return (sum * Hour.PerDay / (3 * Memory)) - Over(Memory, last).Mean;
    }

    private double DailySum(int index) => index < 0 ? 0 : dailySums[index];
}
