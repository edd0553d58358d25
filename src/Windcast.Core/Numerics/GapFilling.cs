namespace Windcast.Core.Numerics;

internal static class GapFilling
{
    /// <summary>
    /// Fills each farm's missing share with its mean share, multiplied by the ratio of the other farms' present shares to their
    /// means. If all shares are missing, they stay NaN.
    /// </summary>
    public static double[] FromOthers(double[] shares, IReadOnlyList<double> meanShares)
    {
        double known = 0, usual = 0;

        for (var farm = 0; farm < shares.Length; farm++)
        {
            if (!double.IsNaN(shares[farm]))
            {
                known += shares[farm];
                usual += Math.Max(meanShares[farm], 1e-6);
            }
        }

        return [.. shares.Select((share, farm) => double.IsNaN(share) ? Math.Min(1, meanShares[farm] * known / usual) : share)];
    }
}
