namespace Windcast.Core.Numerics;

/// <summary>Lets a fit for one horizon borrow from those around it: none at 1 hour ahead, and many at 40.</summary>
internal static class HorizonSmoothing
{
    /// <summary>The kernel's standard deviation, in the logarithm of the hours ahead.</summary>
    private const double Width = 0.2;

    /// <summary>They add up to 1, and index 0 is one hour ahead.</summary>
    public static double[] Weights(int ahead, int horizon)
    {
        double[] weights =
            [.. Enumerable.Range(1, horizon).Select(other => Math.Log((double)other / ahead) / Width).Select(Bell)];
        var sum = weights.Sum();

        return Array.ConvertAll(weights, weight => weight / sum);
    }

    private static double Bell(double distance) => Math.Exp(-distance * distance / 2);
}
