using Windcast.Core.Regions;

namespace Windcast.Core.Steps;

/// <summary>
/// The smoothest path in quarter hours that keeps every hour's mean (Rymes and Myers, 2001): each value is replaced by the mean
/// of itself and its neighbours, each hour is shifted back to its mean, and that is repeated. Notices act on the smooth path
/// afterwards, so their edges stay sharp.
/// </summary>
/// <param name="factors">What the smooth path is multiplied by in each quarter.</param>
/// <param name="maxMw">What it is then cut off at. Each hour's mean must be within reach.</param>
internal sealed class SmoothPath(double[] hourlyMw, double[] factors, double[] maxMw)
{
    private const int PerHour = FineReadings.QuartersPerHour;
    private const int Rounds = 40;
    private const int MaxShifts = 30;

    private readonly double[] smooth = new double[factors.Length];

    /// <param name="startMw">The smooth path in the quarter before the first; NaN leaves the start free.</param>
    public double[] Compute(double startMw)
    {
        for (var round = 0; round <= Rounds; round++)
        {
            var before = double.IsNaN(startMw) ? smooth[0] : startMw;

            for (var index = 0; index < smooth.Length && round > 0; index++)
            {
                var own = smooth[index];

                smooth[index] = (before + own + smooth[Math.Min(index + 1, smooth.Length - 1)]) / 3;
                before = own;
            }

            for (var hour = 0; hour < hourlyMw.Length; hour++)
            {
                RestoreMean(hour);
            }
        }

        return [.. Enumerable.Range(0, smooth.Length).Select(PowerAt)];
    }

    private double PowerAt(int index) => Math.Clamp(smooth[index] * factors[index], 0, maxMw[index]);

    /// <summary>A quarter that is at a bound takes no more of the shift, so the others take it in the next step.</summary>
    private void RestoreMean(int hour)
    {
        var first = hour * PerHour;

        for (var attempt = 0; attempt < MaxShifts; attempt++)
        {
            var gap = PerHour * hourlyMw[hour];
            var movable = 0.0;

            for (var index = first; index < first + PerHour; index++)
            {
                gap -= PowerAt(index);
            }

            for (var index = first; index < first + PerHour; index++)
            {
                movable += (gap > 0 ? PowerAt(index) < maxMw[index] : PowerAt(index) > 0) ? factors[index] : 0;
            }

            if (Math.Abs(gap) < 1e-10 || movable == 0)
            {
                return;
            }

            for (var index = first; index < first + PerHour; index++)
            {
                var withinBounds = factors[index] > 0 ? PowerAt(index) / factors[index] : smooth[index];
                smooth[index] = withinBounds + (gap / movable);
            }
        }
    }
}
