using Windcast.Core.Models.Rpc;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>One height of a farm's NWP, and its mean speed in m/s.</summary>
internal readonly record struct SiteLevel(int Height, float MeanSpeed)
{
    private const float MinMeanSpeed = 0.5f;

    public static SiteLevel FromRuns(IEnumerable<WindRun> runs, int height)
    {
        var winds =
            runs.SelectMany(run => Enumerable.Range(0, Math.Min(run.LastLead, 24) + 1).Select(lead => run.At(lead, height)));
        return new SiteLevel(
            height,
            Math.Max(MinMeanSpeed, winds.Where(wind => wind.IsKnown).Average(wind => (float?)wind.Speed) ?? 0));
    }
}

/// <summary>A farm that had weather runs in training.</summary>
/// <param name="Other">The same as <paramref name="Hub"/> where the runs have one height.</param>
/// <param name="Curve">From the hub's speed, in units of its mean. It spares the learners from finding the curve's shape.</param>
/// <param name="Group">Sites with like weather share a group, and every series sees each group's mean wind.</param>
/// <param name="StandIns">The sites whose wind is most like its own, best first.</param>
internal sealed record Site(string FarmId, SiteLevel Hub, SiteLevel Other, PowerCurve Curve, int Group, int[] StandIns);
