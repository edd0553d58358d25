namespace Windcast.Core.Numerics;

/// <summary>The power of a farm of ordinary pitch-regulated turbines.</summary>
internal static class TurbineCurve
{
    private const double CutIn = 3;
    private const double CutOut = 25;

    /// <summary>The turbines do not all see the same wind, so they stop over this range of speeds around cut-out.</summary>
    private const double CutOutWidth = 4;

    /// <summary>
    /// A share of capacity: cubic from cut-in, rounding off near <paramref name="ratedSpeed"/>. Speeds are in m/s at the hub.
    /// </summary>
    public static double Share(double speed, double ratedSpeed = 11.5)
    {
        var cubic = Math.Max(0, Math.Pow(speed, 3) - Math.Pow(CutIn, 3)) / (Math.Pow(ratedSpeed, 3) - Math.Pow(CutIn, 3));
        var running = Math.Clamp(0.5 - ((speed - CutOut) / CutOutWidth), 0, 1);

        return running * cubic / Math.Pow(1 + Math.Pow(cubic, 5), 0.2);
    }
}
