using Windcast.Core.Time;

namespace Windcast.Core.Weather;

/// <summary>The hours from one weather run to the next.</summary>
internal static class RunSpacing
{
    /// <summary>Runs at 00 and 12 UTC.</summary>
    public const int Usual = 12;

    private const int RunsCompared = 20;

    /// <summary>
    /// The median spacing of the latest runs, or the usual one if there are fewer than two. Of two middle values it takes the
    /// shorter, because a missing run lengthens a gap and nothing shortens one.
    /// </summary>
    /// <param name="runTimes">Oldest first, each once.</param>
    public static int Measure(IEnumerable<Hour> runTimes)
    {
        var times = runTimes.TakeLast(RunsCompared).ToList();
        var gaps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Order().ToList();

        return gaps.Count == 0 ? Usual : gaps[(gaps.Count - 1) / 2];
    }
}
