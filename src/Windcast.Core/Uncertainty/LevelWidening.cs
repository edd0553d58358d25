using MathNet.Numerics.Distributions;
using Windcast.Core.Numerics;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// What to multiply the expected size of errors by, for forecasts in the low, middle and high third of capacity. Each factor is
/// a weighted conformal quantile (Barber and others, 2023): it would have made the 80% interval hold 80% of past outcomes.
/// </summary>
internal sealed record LevelWidening(double Low, double Middle, double High)
{
    public const double Coverage = 0.8;

    private const double MinFactor = 0.5;
    private const double MaxFactor = 4;

    /// <summary>One third's factor gives way to the next over this angle, so that intervals do not jump.</summary>
    private const double Transition = 0.12;

    /// <summary>Each third starts with this many hours of the expected errors, so that a few outcomes move it little.</summary>
    private const int PriorHours = 24;

    private static readonly double MiddleFrom = ArcsineTransform.ToAngle(1.0 / 3);
    private static readonly double HighFrom = ArcsineTransform.ToAngle(2.0 / 3);

    /// <summary>The scores of normal errors whose interval is right.</summary>
    private static readonly double[] PriorScores =
        [.. Enumerable.Range(1, PriorHours).Select(rank => HalfWidth(rank / (PriorHours + 1.0)) / HalfWidth(Coverage))];

    public static LevelWidening None { get; } = new(1, 1, 1);

    /// <param name="forecasts">Each with the weight of one of its hours, from 0 to 1.</param>
    /// <param name="prior">The factor of a third that has no outcomes.</param>
    public static LevelWidening Fit(IEnumerable<(ScoredForecast Forecast, double Weight)> forecasts, double prior = 1)
    {
        List<WeightedScore> hours = [.. PriorScores.Select(score => new WeightedScore(prior * score, 1, 1, 1))];

        foreach (var (forecast, weight) in forecasts)
        {
            foreach (var (level, score) in forecast.Levels.Zip(forecast.Scores))
            {
                var (low, middle, high) = Memberships(level);
                hours.Add(new WeightedScore(score, weight * low, weight * middle, weight * high));
            }
        }

        hours.Sort((first, second) => first.Score.CompareTo(second.Score));
        return new(Factor(hours, hour => hour.Low), Factor(hours, hour => hour.Middle), Factor(hours, hour => hour.High));
    }

    /// <param name="level">The forecast, as an angle.</param>
    public double At(double level)
    {
        var (low, middle, high) = Memberships(level);
        return (low * Low) + (middle * Middle) + (high * High);
    }

    private static double HalfWidth(double coverage) => Normal.InvCDF(0, 1, (1 + coverage) / 2);

    /// <summary>They add up to 1.</summary>
    private static (double Low, double Middle, double High) Memberships(double level)
    {
        double Above(double edge) => Math.Clamp(0.5 + ((level - edge) / Transition), 0, 1);

        return (1 - Above(MiddleFrom), Above(MiddleFrom) - Above(HighFrom), Above(HighFrom));
    }

    /// <summary>The hour that is being forecast counts as one more, whose score may be any.</summary>
    private static double Factor(List<WeightedScore> sorted, Func<WeightedScore, double> weightOf)
    {
        var needed = Coverage * (sorted.Sum(weightOf) + 1);
        var covered = 0.0;

        foreach (var hour in sorted)
        {
            covered += weightOf(hour);

            if (covered >= needed)
            {
                return Math.Clamp(hour.Score, MinFactor, MaxFactor);
            }
        }

        return MaxFactor;
    }

    /// <summary>An hour's score, and its weight in each third.</summary>
    private readonly record struct WeightedScore(double Score, double Low, double Middle, double High);
}
