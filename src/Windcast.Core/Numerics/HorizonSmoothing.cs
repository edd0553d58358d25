namespace Windcast.Core.Numerics;

/// <summary>
/// Weights with which a fit for one horizon also uses the horizons around it. The window widens with the horizon: at 1 hour
/// ahead it holds almost nothing else, and at 40 hours it spans many.
/// </summary>
internal static class HorizonSmoothing
{
    /// <summary>The kernel's standard deviation, in the logarithm of the hours ahead.</summary>
    private const double Width = 0.2;

    /// <summary>The weights add up to 1. Index 0 is one hour ahead.</summary>
    public static double[] Weights(int ahead, int horizon)
    {
        double[] weights =
            [.. Enumerable.Range(1, horizon).Select(other => Math.Log((double)other / ahead) / Width).Select(Gaussian)];
        var sum = weights.Sum();

        return Array.ConvertAll(weights, weight => weight / sum);
    }

    private static double Gaussian(double distance) => Math.Exp(-distance * distance / 2);
}
