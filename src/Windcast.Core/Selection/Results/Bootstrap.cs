using Windcast.Core.Time;

namespace Windcast.Core.Selection.Results;

/// <summary>
/// Draws the validation period again, in whole blocks and with replacement, since errors within a weather system go together.
/// Every set meets the same draws. The fits stay as they are.
/// </summary>
internal sealed class Bootstrap
{
    public const int Resamples = 200;

    private const int MinBlocks = 8;
    private const int MaxBlocks = 30;
    private const int UsualBlockHours = 3 * Hour.PerDay;

    private readonly Func<double[][], double>[] draws;

    public Bootstrap(ExactScorer scorer, Random random)
    {
        int[] blocks = [.. Enumerable.Range(0, scorer.Blocks)];
        draws = [.. Enumerable.Range(0, Resamples).Select(_ => scorer.Resample(random.GetItems(blocks, blocks.Length)))];
    }

    /// <summary>Three days, unless that would make too few blocks or needlessly many.</summary>
    public static int BlockHoursFor(int hours) =>
        Math.Max(
            1, Math.Clamp(UsualBlockHours, (hours + MaxBlocks - 1) / MaxBlocks, (hours + MinBlocks - 1) / MinBlocks));

    /// <summary>The share of the draws that each set wins. A tie goes to the earlier.</summary>
    public double[] WinShares(IReadOnlyList<ExactScore> rivals)
    {
        var winners = Array.ConvertAll(
            draws, draw => Enumerable.Range(0, rivals.Count).MinBy(rival => draw(rivals[rival].Losses)));
        return [.. rivals.Select((_, rival) => (double)winners.AsSpan().Count(rival) / Resamples)];
    }
}
