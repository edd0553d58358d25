namespace Windcast.Formats.Grib;

/// <summary>A place on an axis: <paramref name="Fraction"/> of the way from one line of the grid to the next.</summary>
internal readonly record struct AxisPlace(int Before, int After, double Fraction);

/// <summary>The evenly spaced latitudes or longitudes of a grid, in the order in which they are scanned.</summary>
/// <param name="Step">In degrees; negative southwards and westwards. Never 0.</param>
internal readonly record struct GridAxis(double First, double Step, int Count)
{
    /// <summary>In degrees: GRIB rounds to a millionth, and a place this near to a line is on it.</summary>
    private const double Rounding = 2e-6;

    public double Last => First + (Step * (Count - 1));

    /// <summary>Whether one more step from the last longitude leads to the first.</summary>
    private bool CirclesTheEarth => Math.Abs((Math.Abs(Step) * Count) - 360) < Math.Abs(Step) / 10;

    /// <summary>From 0 to under 360.</summary>
    public static double Around(double degrees) => ((degrees % 360) + 360) % 360;

    public AxisPlace? FindLatitude(double latitude) => Find((latitude - First) * Math.Sign(Step), Count - 1);

    public AxisPlace? FindLongitude(double longitude) =>
        Find(Around(((longitude - First) * Math.Sign(Step)) + Rounding) - Rounding, CirclesTheEarth ? Count : Count - 1);

    private AxisPlace? Find(double degreesFromFirst, int cells)
    {
        var steps = degreesFromFirst / Math.Abs(Step);

        if (Math.Abs((steps - Math.Round(steps)) * Step) <= Rounding)
        {
            steps = Math.Round(steps);
        }

        return steps >= 0 && steps <= cells ? new AxisPlace((int)steps % Count, ((int)steps + 1) % Count, steps % 1) : null;
    }
}
