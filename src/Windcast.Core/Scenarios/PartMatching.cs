using Windcast.Core.Forecasting;

namespace Windcast.Core.Scenarios;

/// <summary>
/// Makes the parts of a whole add up to it in each scenario of one hour. Capacity that none of them covers takes what is left.
/// </summary>
internal sealed class PartMatching
{
    /// <summary>
    /// Each round gives the parts their own distributions back, in their new order, and makes them add up again.
    /// </summary>
    private const int Rounds = 4;

    private const double ToleranceMw = 1e-9;

    private readonly double restMaxMw;
    private readonly double[] weights;

    /// <summary>
    /// The parts' upper bounds, of which the next is used only if the whole cannot be reached: the most that each has given,
    /// what is available, and the capacity of those that can give anything.
    /// </summary>
    private readonly double[][] bounds;

    public PartMatching(SeriesForecast whole, SeriesForecast[] parts, int hour)
    {
        double Rest(Func<SeriesForecast, double[]> column) => column(whole)[hour] - parts.Sum(part => column(part)[hour]);

        var noiseMw = 1e-6 * whole.CapacityMw[hour];
        var isRestOut = Rest(series => series.PowerMw) < noiseMw
            && Rest(series => series.PotentialMw ?? series.PowerMw) > noiseMw;
        var maxMw = Array.ConvertAll(parts, part => Marginals.GetMaxMw(part, hour));

        restMaxMw = isRestOut ? 0 : Math.Max(0, Rest(series => series.CapacityMw));
        weights = Array.ConvertAll(
            parts, part => part.QuantilesMw[^1][hour] - part.QuantilesMw[0][hour] + (0.001 * part.CapacityMw[hour]));
        bounds =
        [
            maxMw,
            [.. parts.Select((part, index) => Math.Max(maxMw[index], (part.AvailableMw ?? part.CapacityMw)[hour]))],
            [.. parts.Select((part, index) => maxMw[index] > 0 ? part.CapacityMw[hour] : 0)],
        ];
    }

    /// <param name="wholeMw">By scenario.</param>
    /// <param name="sorted">For each part, its equally likely values, lowest first.</param>
    /// <param name="scores">For each part, the normal score of each scenario.</param>
    /// <returns>By part, then by scenario.</returns>
    public double[][] Match(double[] wholeMw, double[][] sorted, double[][] scores)
    {
        var values = scores;
        var isChanged = true;

        for (var round = 0; round < Rounds && isChanged; round++)
        {
            values = [.. sorted.Zip(values, Marginals.Arrange)];
            isChanged = false;

            for (var scenario = 0; scenario < wholeMw.Length; scenario++)
            {
                foreach (var maxMw in bounds)
                {
                    isChanged |= CloseGap(values, scenario, wholeMw[scenario], maxMw);
                }
            }
        }

        return values;
    }

    /// <summary>The less certain a part is, the more of the gap it takes. Returns whether any part changed.</summary>
    private bool CloseGap(double[][] values, int scenario, double wholeMw, double[] maxMw)
    {
        for (var pass = 0; pass <= values.Length; pass++)
        {
            double restMw = wholeMw, weight = 0;

            foreach (var part in values)
            {
                restMw -= part[scenario];
            }

            var gapMw = restMw - Math.Clamp(restMw, 0, restMaxMw);

            for (var part = 0; part < values.Length; part++)
            {
                weight += (gapMw > 0 ? values[part][scenario] < maxMw[part] : values[part][scenario] > 0) ? weights[part] : 0;
            }

            if (Math.Abs(gapMw) < ToleranceMw || weight == 0)
            {
                return pass > 0;
            }

            for (var part = 0; part < values.Length; part++)
            {
                values[part][scenario] = Math.Clamp(values[part][scenario] + (gapMw * weights[part] / weight), 0, maxMw[part]);
            }
        }

        return true;
    }
}
