using System.Collections.Concurrent;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// Keeps intervals current: sets the errors of the last weeks against the intervals that the training would give them.
/// </summary>
/// <param name="now">The hour from which the age of an error is counted.</param>
/// <param name="errorsOf">From the <see cref="Origins"/>. The days before the training take its out-of-sample errors.</param>
internal sealed class RecentErrors(Hour now, Func<SeriesId, IEnumerable<ErrorSample>> errorsOf)
{
    /// <summary>How far back the errors count as recent. Two weeks would hold too few spells of high wind.</summary>
    public const int Hours = OriginCount * Spacing;

    /// <summary>
    /// Closer forecasts would repeat the same errors. An hour short of two days, the origins go round the times of day.
    /// </summary>
    public const int Spacing = (2 * Hour.PerDay) - 1;

    private const int OriginCount = 20;
    private const double HalfLifeHours = 21 * Hour.PerDay;

    private readonly ConcurrentDictionary<SeriesId, LevelWidening> widenings = [];

    /// <summary>The origins to forecast from again, oldest first.</summary>
    /// <param name="trainedUntil">The model has seen what came before this, so errors from then would flatter it.</param>
    public static Hour[] Origins(Hour now, Hour trainedUntil) =>
        [.. new Period(now - Hours, now).Hours(Spacing).Where(origin => origin >= trainedUntil)];

    public LevelWidening Widening(SeriesId series, SeriesErrors errors) =>
        widenings.GetOrAdd(series, _ => Measure(series, errors));

    private LevelWidening Measure(SeriesId series, SeriesErrors errors)
    {
        var sinceTraining = errorsOf(series).GroupBy(sample => sample.Origin).Select(errors.Score);
        var beforeTraining = errors.Latest.Where(forecast => now - forecast.Origin <= Hours);

        return LevelWidening.Fit(
            beforeTraining.Concat(sinceTraining).Select(forecast => (forecast, Weight(forecast))), errors.PriorWidening());
    }

    /// <summary>Forecasts that are longer than their spacing share their hours, so each hour then counts for less.</summary>
    private double Weight(ScoredForecast forecast) =>
        Math.Pow(0.5, Math.Max(0, now - forecast.Origin) / HalfLifeHours) * Spacing / Math.Max(Spacing, forecast.Scores.Length);
}
