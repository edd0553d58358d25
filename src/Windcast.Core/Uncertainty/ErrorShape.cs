namespace Windcast.Core.Uncertainty;

/// <summary>How errors are distributed at each level of the forecast, in units of their <see cref="ErrorSize"/>.</summary>
/// <param name="Curves">
/// At evenly spaced levels from <paramref name="Lowest"/> to <paramref name="Highest"/>, which are angles.
/// </param>
internal sealed record ErrorShape(double Lowest, double Highest, QuantileCurve[] Curves)
{
    private const int Knots = 12;

    /// <summary>
    /// Each curve rests on at least this many measured hours. The errors of neighbouring hours are alike, so fewer would be
    /// noise.
    /// </summary>
    private const double MinHours = 600;

    public static ErrorShape Normal { get; } = new(0, 0, [QuantileCurve.UnitNormal]);

    /// <param name="samples">At least one.</param>
    public static ErrorShape Fit(ErrorSample[] samples, ErrorSize size)
    {
        var errors = Array.ConvertAll(samples, sample => sample.Error / size.At(sample.Situation));
        var levels = Array.ConvertAll(samples, sample => sample.Situation.Level);
        Array.Sort(errors, levels);

        double[] sortedLevels = [.. levels.Order()];
        var (lowest, highest) = (sortedLevels[0], sortedLevels[^1]);
        var spacing = (highest - lowest) / (Knots - 1);
        var neighbours =
            (int)Math.Ceiling(samples.Length * Math.Min(1, MinHours / samples.DistinctBy(sample => sample.Time).Count()));

        QuantileCurve Near(double level)
        {
            var reach = Math.Max(spacing / 2, Reach(sortedLevels, level, neighbours));
            return QuantileCurve.FromSorted([.. errors.Where((_, index) => Math.Abs(levels[index] - level) <= reach)]);
        }

        return new ErrorShape(lowest, highest, [.. Enumerable.Range(0, Knots).Select(knot => Near(lowest + (knot * spacing)))]);
    }

    public double At(double forecastLevel, QuantileLevel level)
    {
        var place = Highest > Lowest ? Math.Clamp((forecastLevel - Lowest) / (Highest - Lowest), 0, 1) * (Curves.Length - 1) : 0;
        var below = (int)place;

        return double.Lerp(Curves[below].At(level), Curves[Math.Min(below + 1, Curves.Length - 1)].At(level), place - below);
    }

    /// <summary>The least distance from <paramref name="centre"/> that takes in <paramref name="count"/> values.</summary>
    private static double Reach(double[] sorted, double centre, int count) => Enumerable
        .Range(0, sorted.Length - count + 1)
        .Min(first => Math.Max(centre - sorted[first], sorted[first + count - 1] - centre));
}
