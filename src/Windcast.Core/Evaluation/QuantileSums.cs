namespace Windcast.Core.Evaluation;

/// <summary>
/// A central interval: the percent of outcomes that it should hold and did, and its mean width in percent of capacity.
/// </summary>
/// <param name="CoverageByThird">For expected values in the low, middle and high third of capacity.</param>
internal sealed record IntervalScores(double Nominal, double Coverage, double Width, double[] CoverageByThird);

/// <summary>The share of outcomes that fell below the quantile of a level.</summary>
internal sealed record Reliability(double Level, double Observed);

/// <param name="Pinball">The mean over the levels, as a share of capacity, which is how the competitions give it.</param>
/// <param name="Crps">In percent of capacity: twice the pinball loss, integrated over the levels given.</param>
internal sealed record QuantileScores(
    double Pinball, double Crps, IReadOnlyList<IntervalScores> Intervals, IReadOnlyList<Reliability> Reliability);

/// <summary>Running sums over quantile forecasts and outcomes, both as shares of capacity.</summary>
internal sealed record QuantileSums(IReadOnlyList<double> Levels)
{
    private const int Thirds = 3;

    public double[] CountByThird { get; init; } = new double[Thirds];

    public double[] Loss { get; init; } = new double[Levels.Count];

    public double[] Below { get; init; } = new double[Levels.Count];

    public double[] Value { get; init; } = new double[Levels.Count];

    /// <summary>By third, then level: the outcomes beyond the quantile, on the side away from the median.</summary>
    public double[] Outside { get; init; } = new double[Thirds * Levels.Count];

    public void Add(double expected, ReadOnlySpan<double> quantiles, double outcome)
    {
        if (double.IsNaN(expected + outcome))
        {
            return;
        }

        var third = Math.Clamp((int)(expected * Thirds), 0, Thirds - 1);
        CountByThird[third]++;

        // A standstill's small negative power, or a little above capacity, counts as inside an interval that reaches the bound.
        var bounded = Math.Clamp(outcome, 0, 1);

        for (var index = 0; index < quantiles.Length; index++)
        {
            var (level, quantile) = (Levels[index], quantiles[index]);
            Loss[index] += Math.Max(level * (outcome - quantile), (level - 1) * (outcome - quantile));
            Below[index] += bounded < quantile ? 1 : bounded == quantile ? level : 0;
            Value[index] += quantile;
            Outside[(third * Levels.Count) + index] += (level < 0.5 ? bounded < quantile : bounded > quantile) ? 1 : 0;
        }
    }

    /// <param name="other">With the same levels.</param>
    public QuantileSums Plus(QuantileSums other)
    {
        static double[] Sum(double[] left, double[] right) => [.. left.Zip(right, (first, second) => first + second)];

        return this with
        {
            CountByThird = Sum(CountByThird, other.CountByThird),
            Loss = Sum(Loss, other.Loss),
            Below = Sum(Below, other.Below),
            Value = Sum(Value, other.Value),
            Outside = Sum(Outside, other.Outside),
        };
    }

    /// <summary>Null with no levels or no samples.</summary>
    public QuantileScores? Scores()
    {
        var count = CountByThird.Sum();

        return Levels.Count == 0 || count == 0 ? null : new QuantileScores(
            Loss.Average() / count,
            200 * Loss.Select((loss, index) => loss * GetSpan(index)).Sum() / count,
            [.. Intervals(count)],
            [.. Levels.Select((level, index) => new Reliability(level, Below[index] / count))]);
    }

    /// <summary>The trapezium rule's weight, with no loss at levels 0 and 1.</summary>
    private double GetSpan(int index) =>
        ((index + 1 < Levels.Count ? Levels[index + 1] : 1) - (index > 0 ? Levels[index - 1] : 0)) / 2;

    private IEnumerable<IntervalScores> Intervals(double count) =>
        from low in Enumerable.Range(0, Levels.Count).Reverse()
        from high in Enumerable.Range(low + 1, Levels.Count - low - 1)
        where Math.Abs(Levels[low] + Levels[high] - 1) < 1e-9
        let missed = CountByThird.Select(
            (_, third) => Outside[(third * Levels.Count) + low] + Outside[(third * Levels.Count) + high])
        select new IntervalScores(
            Math.Round(100 * (Levels[high] - Levels[low]), 6),
            100 * (1 - (missed.Sum() / count)),
            100 * (Value[high] - Value[low]) / count,
            [.. missed.Zip(CountByThird, (misses, all) => 100 * (1 - (misses / all)))]);
}
