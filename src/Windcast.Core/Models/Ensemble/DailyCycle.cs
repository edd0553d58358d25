using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage of a region that has no weather runs: each series' mean share at each time of day.</summary>
/// <param name="Shares">By series, then by hour of the day.</param>
internal sealed record DailyCycle(float[][] Shares)
{
    /// <summary>Each hour's mean is drawn towards the whole day's, as if by this many more days.</summary>
    private const double PriorDays = 60;

    public static DailyCycle Fit(IEnumerable<Target> targets) => new([.. targets.Select(target => Fit(target.Shares))]);

    /// <inheritdoc cref="FirstStageSource"/>
    public FirstStageForecast Predict(RegionView view, Hour latest, Hour? last)
    {
        var hours = new Period(latest - Hour.PerDay, (last ?? (view.Origin + TrainingTask.MaxHorizon)) + 1);
        return new FirstStageForecast(
            hours.From, Array.ConvertAll(Shares, day => hours.Hours().Select(hour => day[hour.OfDay]).ToArray()));
    }

    private static float[] Fit(HourlySeries shares)
    {
        var mean = shares.Mean(shares.Period);
        var byHour = shares.Period.Hours()
            .Where(hour => !double.IsNaN(shares[hour]))
            .ToLookup(hour => hour.OfDay, hour => shares[hour] - mean);

        return
        [
            .. Enumerable.Range(0, Hour.PerDay)
                .Select(hour => (float)(mean + (byHour[hour].Sum() / (byHour[hour].Count() + PriorDays)))),
        ];
    }
}
