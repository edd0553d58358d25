using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Regions;

internal static class JointShares
{
    /// <summary>For each hour, the share of their joint capacity of those farms that have a value; NaN if none has.</summary>
    /// <param name="sharesOf">Index 0 is the first of the hours. It may end early.</param>
    public static double[] Compute(IEnumerable<Farm> farms, Func<Farm, double[]> sharesOf, Period hours)
    {
        var means = new WeightedMean[hours.Length];

        foreach (var farm in farms)
        {
            var shares = sharesOf(farm);

            for (var index = 0; index < shares.Length; index++)
            {
                means[index].Add(shares[index], farm.CapacityAt(hours.From + index));
            }
        }

        return Array.ConvertAll(means, mean => mean.Value);
    }
}
