using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>Gives every sub-region a forecast, and makes them add up to the total where they make up the whole region.</summary>
internal static class Subregions
{
    /// <summary>The output for the region as it is now, within 0 and 1, with every sub-region in it.</summary>
    /// <param name="meanOf">A series' usual share.</param>
    public static ModelOutput Complete(ModelOutput output, RegionDefinition definition, Func<SeriesId, double> meanOf)
    {
        var shares = new ShareForecast(Clipped(output.Shares.Total));

        foreach (var farm in definition.Farms.Where(farm => output.Shares.ContainsKey(farm.Series)))
        {
            shares[farm.Series] = Clipped(output.Shares[farm.Series]);
        }

        foreach (var series in definition.Subregions)
        {
            var own = output.Shares.GetValueOrDefault(series);
            shares[series] = own is null ? Derive(series, shares, definition, output.Origin, meanOf) : Clipped(own);
        }

        if (definition.UnmeteredMw == 0 && definition.Farms.All(farm => farm.Subregion is not null))
        {
            Reconcile(shares, definition, output.Origin);
        }

        return output with { Shares = shares };
    }

    private static double[] Clipped(double[] shares) => Array.ConvertAll(shares, share => Math.Clamp(share, 0, 1));

    /// <summary>Its forecast farms count for their capacity. The rest of it follows them and the total equally.</summary>
    private static double[] Derive(
        SeriesId series,
        ShareForecast shares,
        RegionDefinition definition,
        Hour origin,
        Func<SeriesId, double> meanOf)
    {
        var farms = definition.FarmsIn(series);
        var known = farms.Where(farm => shares.ContainsKey(farm.Series))
            .Sum(farm => farm.PeakCapacityMw) / farms.Sum(farm => farm.PeakCapacityMw);
        var utilisation = meanOf(SeriesId.Total) > 0 ? meanOf(series) / meanOf(SeriesId.Total) : 1;

        double Blend(double total, double own)
        {
            var scaled = Math.Min(1, total * utilisation);
            return double.IsNaN(own) ? scaled : double.Lerp(scaled, own, (1 + known) / 2);
        }

        return [.. shares.Total.Zip(shares.JointOf(farms, origin), Blend)];
    }

    /// <summary>
    /// An excess is taken in proportion to power and a shortfall given in proportion to room, so none leaves its range.
    /// </summary>
    private static void Reconcile(ShareForecast shares, RegionDefinition definition, Hour origin)
    {
        foreach (var (index, total) in shares.Total.Index())
        {
            var hour = origin + index + 1;
            var sum = definition.Subregions.Sum(series => shares[series][index] * definition.CapacityAt(series, hour))
                / definition.CapacityAt(SeriesId.Total, hour);

            foreach (var series in definition.Subregions)
            {
                ref var share = ref shares[series][index];
                share = sum > total ? share * total / sum : sum < total ? 1 - ((1 - share) * (1 - total) / (1 - sum)) : share;
            }
        }
    }
}
