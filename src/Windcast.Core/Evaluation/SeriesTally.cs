using Windcast.Core.Forecasting;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>What the two persistences say at an origin, as shares of capacity. NaN where unknown.</summary>
internal readonly record struct Yardsticks(double Persistence, double OnlinePersistence)
{
    public static Yardsticks None { get; } = new(double.NaN, double.NaN);
}

/// <summary>
/// The errors of one series' forecasts, by horizon. Backtests and the service's nightly scores both count with it.
/// </summary>
internal sealed record SeriesTally(PointSums[] ByHorizon, QuantileSums Quantiles)
{
    public static SeriesTally Empty(int horizon, IReadOnlyList<double> levels) =>
        new(new PointSums[horizon], new QuantileSums(levels));

    /// <summary>Counts one forecast, and returns its own errors.</summary>
    /// <param name="outcome">The series as a share of capacity.</param>
    public ErrorSums Add(Hour origin, SeriesForecast forecast, HourlySeries outcome, Yardsticks yardsticks)
    {
        var own = default(ErrorSums);
        var quantiles = new double[forecast.QuantilesMw.Length];

        for (var index = 0; index < forecast.PowerMw.Length; index++)
        {
            var capacity = forecast.CapacityMw[index];
            var expected = forecast.PowerMw[index] / capacity;
            var measured = outcome[origin + index + 1];
            var error = ErrorSums.FromPair(expected, measured);

            own += error;
            ByHorizon[index] += new PointSums(
                error, ErrorSums.FromPair(yardsticks.Persistence, measured),
                ErrorSums.FromPair(yardsticks.OnlinePersistence, measured));

            for (var level = 0; level < quantiles.Length; level++)
            {
                quantiles[level] = forecast.QuantilesMw[level][index] / capacity;
            }

            Quantiles.Add(expected, quantiles, measured);
        }

        return own;
    }

    /// <summary>The sum reaches as far ahead as the longer of the two.</summary>
    public SeriesTally Plus(SeriesTally other) => new(
        [
            .. Enumerable.Range(0, Math.Max(ByHorizon.Length, other.ByHorizon.Length))
                .Select(index => ByHorizon.ElementAtOrDefault(index) + other.ByHorizon.ElementAtOrDefault(index)),
        ],
        Quantiles.Plus(other.Quantiles));

    /// <summary>Without the errors of expected values more than so many hours ahead. The quantiles' sums stay whole.</summary>
    public SeriesTally UpTo(int horizon) => this with { ByHorizon = [.. ByHorizon.Take(horizon)] };

    public PointScores Overall() => ByHorizon.Aggregate((left, right) => left + right).Scores(null);

    public IReadOnlyList<PointScores> Horizons() => [.. ByHorizon.Select((sums, index) => sums.Scores(index + 1))];
}
