using Windcast.Core.Numerics;

namespace Windcast.Core.Models.Rpc;

/// <summary>The forecast shares of capacity of several farms, for each hour ahead.</summary>
internal sealed class FarmShares
{
    private readonly double[][] byHour;

    private FarmShares(double[][] byHour) => this.byHour = byHour;

    /// <param name="byFarm">For each of at least one farm, its shares from one hour ahead, with NaN in gaps.</param>
    /// <param name="meanShares">For each farm, its mean share in training.</param>
    public static FarmShares FillGaps(double[][] byFarm, double[] meanShares)
    {
        var byHour = new double[byFarm[0].Length][];

        for (var hour = 0; hour < byHour.Length; hour++)
        {
            byHour[hour] = GapFilling.FromOthers(Array.ConvertAll(byFarm, shares => shares[hour]), meanShares);
        }

        return new FarmShares(byHour);
    }

    /// <summary>Every farm's share, so many hours ahead.</summary>
    public double[] GetHour(int ahead) => byHour[ahead - 1];

    /// <summary>One farm's shares, from one hour ahead.</summary>
    public double[] GetFarm(int farm) => Array.ConvertAll(byHour, shares => shares[farm]);
}
