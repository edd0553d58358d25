namespace Windcast.Core.Numerics;

/// <summary>
/// The arcsine scale for a share of capacity. Errors are small near 0 and near capacity and large between them;
/// on this scale they are of about one size. Near half of capacity, a step in angle equals the step in share.
/// </summary>
internal static class ArcsineTransform
{
    /// <summary>Keeps the ends off the arcsine's infinite slope, so that a meter's noise near 0 is not magnified.</summary>
    private const double Margin = 0.02;

    public static double ToAngle(double share) =>
        Math.Asin(Math.Sqrt((Math.Clamp(share, 0, 1) + Margin) / (1 + (2 * Margin))));

    /// <summary>The derivative of <see cref="ToAngle"/>.</summary>
    public static double Slope(double share)
    {
        var bounded = Math.Clamp(share, 0, 1);
        return 0.5 / Math.Sqrt((bounded + Margin) * (1 + Margin - bounded));
    }

    /// <summary>From 0 to 1, and never falling as the angle rises.</summary>
    public static double ToShare(double angle)
    {
        var sine = Math.Sin(Math.Clamp(angle, 0, Math.PI / 2));
        return Math.Clamp((sine * sine * (1 + (2 * Margin))) - Margin, 0, 1);
    }
}
