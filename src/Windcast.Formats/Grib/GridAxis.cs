using Windcast.Core;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>The evenly spaced lines of a grid, in the order in which they are scanned.</summary>
/// <param name="Step">In degrees, or metres on a map; negative southwards and westwards. Never 0.</param>
internal readonly record struct GridAxis(double First, double Step, int Count)
{
    /// <summary>In degrees. GRIB1 rounds to a thousandth, and so do files that were converted from it.</summary>
    public const double CoarseRounding = 0.001;

    /// <summary>In degrees: GRIB2 rounds to a millionth, and a place this near to a line is on it.</summary>
    private const double Rounding = 2e-6;

    /// <summary>The same, in metres.</summary>
    private const double MapRounding = 0.25;

    public double Last => First + (Step * (Count - 1));

    /// <summary>Whether one more step from the last longitude leads to the first.</summary>
    private bool CirclesTheEarth => Math.Abs((Math.Abs(Step) * Count) - 360) < Math.Abs(Step) / 10;

    /// <summary>
    /// The step comes from the span, because a rounded increment's error would add up along the axis. The span is 0
    /// where a grid repeats its first meridian, or where an alternating scan ends on the side where it began.
    /// </summary>
    /// <param name="span">Degrees from the first line to the last, in the direction of the scan.</param>
    /// <param name="sign">1 northwards or eastwards, else −1.</param>
    public static GridAxis FromSpan(double first, double span, int sign, int count, double? increment)
    {
        if (count == 1)
        {
            return new GridAxis(first, sign, count);
        }

        var step = span == 0 ? increment ?? 0 : span / (count - 1);

        return step > 0 && Math.Abs(step - (increment ?? step)) <= CoarseRounding
            ? new GridAxis(first, sign * step, count)
            : throw new DataException("the grid's corners, increments and scan order contradict each other.");
    }

    public AxisPlace? FindLatitude(double latitude) => Find((latitude - First) * Math.Sign(Step), Count - 1, Rounding);

    public AxisPlace? FindLongitude(double longitude)
    {
        var distance = Degrees.Wrap(((longitude - First) * Math.Sign(Step)) + Rounding) - Rounding;
        return Find(distance, CirclesTheEarth ? Count : Count - 1, Rounding);
    }

    public AxisPlace? FindMetres(double metres) => Find((metres - First) * Math.Sign(Step), Count - 1, MapRounding);

    private AxisPlace? Find(double distanceFromFirst, int cells, double rounding)
    {
        var steps = distanceFromFirst / Math.Abs(Step);

        if (Math.Abs((steps - Math.Round(steps)) * Step) <= rounding)
        {
            steps = Math.Round(steps);
        }

        return steps >= 0 && steps <= cells ? new AxisPlace((int)steps % Count, ((int)steps + 1) % Count, steps % 1) : null;
    }
}
