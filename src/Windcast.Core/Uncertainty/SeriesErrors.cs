using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>How a model errs on one series.</summary>
/// <param name="LatestRatio">
/// In a model that was stored without <see cref="Latest"/>, the size of its last errors over the size that was expected of them.
/// </param>
internal sealed record SeriesErrors(ErrorSize Size, ErrorShape Shape, double LatestRatio = 1)
{
    /// <summary>With fewer measured hours than this, assumed errors are more reliable than measured ones.</summary>
    private const int MinHours = 72;

    /// <summary>A lopsided interval may end at the forecast. Each side counts as at least this much of an error's size.</summary>
    private const double MinReach = 0.05;

    private static readonly QuantileLevel LowerEnd = QuantileLevel.FromProbability((1 - LevelWidening.Coverage) / 2);
    private static readonly QuantileLevel UpperEnd = QuantileLevel.FromProbability((1 + LevelWidening.Coverage) / 2);

    /// <summary>Out-of-sample forecasts from the weeks before training, spaced as in <see cref="RecentErrors"/>.</summary>
    public ScoredForecast[] Latest { get; init; } = [];

    /// <summary>Null with too few outcomes.</summary>
    /// <param name="latest">The last stretch before training.</param>
    public static SeriesErrors? Fit(ErrorSample[] samples, int horizon, Period latest)
    {
        if (samples.DistinctBy(sample => sample.Time).Count() < MinHours)
        {
            return null;
        }

        var size = ErrorSize.Fit(samples, horizon);
        var errors = new SeriesErrors(size, ErrorShape.Fit(samples, size));
        var forecasts = samples
            .Where(sample => latest.Contains(sample.Origin))
            .GroupBy(sample => sample.Origin)
            .OrderByDescending(forecast => forecast.Key)
            .DistinctBy(forecast => (latest.To - forecast.Key) / RecentErrors.Spacing);

        return errors with { Latest = [.. forecasts.Select(errors.Score)] };
    }

    /// <summary>Normal errors, where none have been measured.</summary>
    /// <param name="deviationAhead">Their standard deviation over all levels of the forecast, as a share of capacity.</param>
    public static SeriesErrors Assumed(int horizon, Func<int, double> deviationAhead) =>
        new(ErrorSize.Create(horizon, deviationAhead), ErrorShape.Normal);

    /// <summary>The widening that holds until there are outcomes to go by.</summary>
    public double PriorWidening() => Math.Max(0.75, Math.Sqrt(LatestRatio));

    /// <param name="hours">Of one forecast, by its origin.</param>
    public ScoredForecast Score(IGrouping<Hour, ErrorSample> hours) =>
        new(hours.Key, [.. hours.Select(hour => (float)hour.Situation.Level)], [.. hours.Select(hour => (float)GetScore(hour))]);

    /// <summary>Shares of capacity, one for each level.</summary>
    /// <param name="widening">What the error's expected size is multiplied by.</param>
    public double[] Quantiles(Situation situation, double widening, QuantileLevel[] levels)
    {
        var size = Size.At(situation) * widening;
        return Array.ConvertAll(
            levels, level => ArcsineTransform.ToShare(situation.Level + (size * Shape.At(situation.Level, level))));
    }

    private double GetScore(ErrorSample sample)
    {
        var level = sample.Situation.Level;
        var reach = sample.Error > 0 ? Shape.At(level, UpperEnd) : -Shape.At(level, LowerEnd);

        return Math.Abs(sample.Error) / (Size.At(sample.Situation) * Math.Max(MinReach, reach));
    }
}
