using Windcast.Core.Models;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>Where outcomes fell in their forecast distributions, on the scale of a standard normal variable.</summary>
internal static class NormalScores
{
    private static readonly QuantileLevel[] Grid = [.. Enumerable.Range(-4, 9).Select(step => new QuantileLevel(0.75 * step))];

    /// <summary>One for each hour ahead; NaN where the hour was not forecast or not measured.</summary>
    public static double[] Compute(SeriesOutput? output, SeriesErrors errors, Func<Hour, double> outcomeAt, int horizon)
    {
        var scores = new double[horizon];
        Array.Fill(scores, double.NaN);

        foreach (var sample in output is null ? [] : ErrorSample.FromOutput(output, outcomeAt))
        {
            var quantiles = errors.Quantiles(sample.Situation, 1, Grid);
            scores[sample.Situation.Ahead - 1] = Locate(quantiles, Math.Clamp(outcomeAt(sample.Time), 0, 1));
        }

        return scores;
    }

    /// <summary>An outcome that equals several quantiles, as in a calm, gets the score that is nearest to the median.</summary>
    private static double Locate(double[] quantiles, double outcome)
    {
        var middle = Grid.Length / 2;
        var direction = Math.Sign(outcome - quantiles[middle]);

        for (var inner = middle; direction != 0 && inner > 0 && inner < Grid.Length - 1; inner += direction)
        {
            var outer = inner + direction;

            if (direction * (quantiles[outer] - outcome) >= 0)
            {
                var fraction = (outcome - quantiles[inner]) / (quantiles[outer] - quantiles[inner]);
                return double.Lerp(Grid[inner].Score, Grid[outer].Score, fraction);
            }
        }

        return direction * Grid[^1].Score;
    }
}
