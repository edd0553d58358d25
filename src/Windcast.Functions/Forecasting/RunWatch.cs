using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Forecasting;

internal static class RunWatch
{
    /// <summary>A run counts as late this many hours after its nominal delay.</summary>
    private const int GraceHours = 1;

    private const int DefaultSpacingHours = 12;
    private const int RunsCompared = 10;

    /// <summary>
    /// Returns the run that should have followed the newest one, at the region's usual spacing, if it is overdue.
    /// </summary>
    public static OverdueRun? Overdue(Region region, Hour origin)
    {
        var runs = region.RunTimes.Where(run => run <= origin).TakeLast(RunsCompared).ToList();

        if (runs.Count == 0)
        {
            return null;
        }

        var spacings = runs.Zip(runs.Skip(1), (earlier, later) => later - earlier).Order().ToList();
        var expected = runs[^1] + (spacings.Count == 0 ? DefaultSpacingHours : spacings[(spacings.Count - 1) / 2]);
        var due = expected + region.Definition.Settings.NwpDelayHours;

        return origin >= due + GraceHours ? new OverdueRun(expected, due) : null;
    }
}
