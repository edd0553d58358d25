using Windcast.Core.Models;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>The quantiles of a forecast: those of the potential, scaled by each way in which availability can turn out.</summary>
/// <param name="levels">Rising.</param>
/// <param name="recent">Null where the forecast does not come from the trained model, whose errors are the measured ones.</param>
internal sealed class SeriesQuantiles(Stages stages, double[] levels, MissingInputs missing, RecentErrors? recent)
{
    /// <summary>
    /// The values of the potential from which a mixture is built: every whole percent, and a tail of half a percent at each end.
    /// A slight doubt then leaves the usual quantiles as they are.
    /// </summary>
    private static readonly QuantileLevel[] Grid =
        [.. Enumerable.Range(0, 101).Select(percent => QuantileLevel.FromProbability(Math.Clamp(percent, 0.25, 99.75) / 100))];

    private static readonly double[] GridChances = [0.005, .. Enumerable.Repeat(0.01, 99), 0.005];

    private readonly QuantileLevel[] scores = Array.ConvertAll(levels, QuantileLevel.FromProbability);

    /// <summary>
    /// Raises a whole's quantile to its largest part's. Lowering the part instead would let a loss in one sub-region reach the
    /// others.
    /// </summary>
    public static void KeepWholesAboveParts(IReadOnlyList<SeriesForecast> forecasts, RegionDefinition definition)
    {
        var bySeries = forecasts.ToDictionary(forecast => forecast.Series);

        foreach (var part in forecasts.Where(one => one.Series.Kind != SeriesKind.Total)
            .OrderByDescending(one => one.Series.Kind))
        {
            var subregion = part.Series.Kind == SeriesKind.Farm ? definition.FindFarm(part.Series.Name)?.Subregion : null;
            var whole = bySeries[subregion is null ? SeriesId.Total : SeriesId.OfSubregion(subregion)];

            foreach (var (own, wholes) in part.QuantilesMw.Zip(whole.QuantilesMw))
            {
                for (var index = 0; index < own.Length; index++)
                {
                    wholes[index] = Math.Max(wholes[index], own[index]);
                }
            }
        }
    }

    /// <summary>By level, then by hour.</summary>
    public double[][] InMegawatts(SeriesId series, SeriesOutput output, SeriesPath path)
    {
        if (levels.Length == 0)
        {
            return [];
        }

        var isMixed = path.Hours.Any(hour => hour.Factors.Length > 1);
        var shares = PotentialQuantiles(series, output, path, isMixed ? [.. scores, .. Grid] : scores);
        var quantiles = Array.ConvertAll(levels, _ => new double[path.Hours.Length]);

        foreach (var (index, hour) in path.Hours.Index())
        {
            var own = hour.Factors is [var only]
                ? Array.ConvertAll(shares[index][..levels.Length], share => share * only.Value)
                : Mix(shares[index][levels.Length..], hour.Factors);

            // Interpolation keeps the quantiles' order only up to rounding.
            var highest = 0.0;

            for (var level = 0; level < levels.Length; level++)
            {
                highest = Math.Max(highest, own[level]);
                quantiles[level][index] = Math.Min(highest * hour.CapacityMw, hour.MaxMw);
            }
        }

        return quantiles;
    }

    /// <summary>By hour, then by level, as shares of capacity.</summary>
    private double[][] PotentialQuantiles(SeriesId series, SeriesOutput output, SeriesPath path, QuantileLevel[] wanted)
    {
        double[] means = [.. path.Hours.Select(hour => hour.CapacityMw > 0 ? hour.PotentialMw / hour.CapacityMw : 0)];
        var situations = Situation.FromOutput(output with
        {
            Shares = [.. means.Zip(output.Shares, (mean, covered) => double.IsNaN(covered) ? covered : mean)],
        });

        var errors = (recent is null ? null : stages.Profiles.GetErrors(series))
            ?? UsualErrors.Estimate(series, stages.View, means.Length);
        var lately = recent?.Widening(series, errors) ?? LevelWidening.None;
        var lacking = missing.Widening(series, errors.Size);

        double[]? Covered(int index) => double.IsNaN(output.Shares[index])
            ? null
            : errors.Quantiles(situations[index], lately.At(situations[index].Level) * lacking(index + 1), wanted);

        var isNowKnown = double.IsNaN(output.Shares[0]) && !double.IsNaN(stages.Now(series));
        return Fade.FillQuantiles(means, Covered, isNowKnown, stages.Profiles.GetClimate(series), wanted);
    }

    /// <summary>The quantiles of the product of two independent variables.</summary>
    private double[] Mix(double[] onGrid, Factor[] factors)
    {
        double[] values = [.. factors.SelectMany(factor => onGrid.Select(share => share * factor.Value))];
        double[] chances = [.. factors.SelectMany(factor => GridChances.Select(chance => chance * factor.Probability))];
        Array.Sort(values, chances);

        var quantiles = new double[levels.Length];
        var (place, below) = (0, chances[0]);

        for (var level = 0; level < levels.Length; level++)
        {
            while (below < levels[level] && place < values.Length - 1)
            {
                place++;
                below += chances[place];
            }

            quantiles[level] = values[place];
        }

        return quantiles;
    }
}
