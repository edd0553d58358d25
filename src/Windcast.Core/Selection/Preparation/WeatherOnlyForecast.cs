using Windcast.Core.Numerics;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// A forecast of the total that needs no live meter: the farms' forecasts, averaged by capacity, through one straight line for
/// each horizon.
/// </summary>
/// <param name="totals">The total's column in the fitted period and in the scored one, as in <see cref="PeriodColumns"/>.</param>
internal sealed class WeatherOnlyForecast(float[][] totals, int horizons)
{
    private readonly WeightedMean[][] means = Array.ConvertAll(totals, column => new WeightedMean[column.Length]);

    /// <summary>Adds one farm. Both arguments are laid out like the totals.</summary>
    public void Add(float[][] forecasts, float[][] capacities)
    {
        for (var part = 0; part < means.Length; part++)
        {
            for (var cell = 0; cell < means[part].Length; cell++)
            {
                means[part][cell].Add(forecasts[part][cell], capacities[part][cell]);
            }
        }
    }

    /// <summary>Replaces the totals by this forecast's errors. They are NaN where no farm has a forecast.</summary>
    public void SubtractFromTotals()
    {
        for (var horizon = 0; horizon < horizons; horizon++)
        {
            var fitted = Cells(0, horizon).ToArray();
            var line = LinearFit.Solve(
                [Array.ConvertAll(fitted, cell => means[0][cell].Value)],
                Array.ConvertAll(fitted, cell => (double)totals[0][cell]));

            for (var part = 0; part < totals.Length; part++)
            {
                foreach (var cell in Cells(part, horizon))
                {
                    totals[part][cell] -= (float)(line?.At(means[part][cell].Value) ?? double.NaN);
                }
            }
        }
    }

    private IEnumerable<int> Cells(int part, int horizon)
    {
        var rows = totals[part].Length / horizons;
        return Enumerable.Range(horizon * rows, rows);
    }
}
