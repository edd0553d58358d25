namespace Windcast.Formats.Spatial;

internal static class Degrees
{
    /// <summary>From 0 to under 360.</summary>
    public static double Wrap(double degrees) => ((degrees % 360) + 360) % 360;

    /// <summary>From over −180 to 180.</summary>
    public static double WrapSigned(double degrees) => 180 - Wrap(180 - degrees);
}
