using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Reconciliation;

/// <summary>Gives every sub-region a first forecast.</summary>
internal static class Subregions
{
    /// <summary>The output for the region as it is now, between 0 and 1, with every sub-region in it.</summary>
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

        return output with { Shares = shares };
    }

    /// <summary>
    /// For a yardstick, whose forecast is not broken down by farm: changes the sub-regions' shares to add up to the total,
    /// where they make up the whole region.
    /// </summary>
    public static void MatchTotal(ModelOutput output, RegionDefinition definition)
    {
        if (definition.UnmeteredMw > 0 || definition.Farms.Any(farm => farm.Subregion is null))
        {
            return;
        }

        foreach (var (index, total) in output.Shares.Total.Index().Where(hour => !double.IsNaN(hour.Item)))
        {
            Slice[] slices =
            [
                .. definition.Subregions.Select(series =>
                    new Slice(output.Shares[series][index], definition.CapacityAt(series, output.Origin + index + 1), 1, 1)),
            ];

            Slice.Match(slices, total);

            foreach (var (series, slice) in definition.Subregions.Zip(slices))
            {
                output.Shares[series][index] = slice.Share;
            }
        }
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
        var known = farms.Where(farm => shares.ContainsKey(farm.Series)).Sum(farm => farm.PeakCapacityMw)
            / farms.Sum(farm => farm.PeakCapacityMw);
        var utilisation = meanOf(SeriesId.Total) > 0 ? meanOf(series) / meanOf(SeriesId.Total) : 1;

        double Blend(double total, double own)
        {
            var scaled = Math.Min(1, total * utilisation);
            return double.IsNaN(own) ? scaled : double.Lerp(scaled, own, (1 + known) / 2);
        }

        return [.. shares.Total.Zip(shares.GetJoint(farms, origin), Blend)];
    }
}
