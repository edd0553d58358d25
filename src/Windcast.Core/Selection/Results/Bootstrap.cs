using Windcast.Core.Time;

namespace Windcast.Core.Selection.Results;

/// <summary>
/// A block bootstrap of the validation period. Whole blocks are drawn, with replacement, because errors within a weather system
/// are correlated. Every set is scored on the same resamples, and nothing is refitted.
/// </summary>
internal sealed class Bootstrap
{
    public const int Resamples = 200;

    private const int MinBlocks = 8;
    private const int MaxBlocks = 30;
    private const int DefaultBlockHours = 3 * Hour.PerDay;

    private readonly ExactScorer scorer;
    private readonly Resample[] draws;

    public Bootstrap(ExactScorer scorer, Random random)
    {
        int[] blocks = [.. Enumerable.Range(0, scorer.Blocks)];
        this.scorer = scorer;
        draws = [.. Enumerable.Range(0, Resamples).Select(_ => scorer.CreateResample(random.GetItems(blocks, blocks.Length)))];
    }

    /// <summary>Three days, unless that would make too few blocks or needlessly many.</summary>
    public static int BlockHoursFor(int hours) =>
        Math.Max(
            1, Math.Clamp(DefaultBlockHours, (hours + MaxBlocks - 1) / MaxBlocks, (hours + MinBlocks - 1) / MinBlocks));

    /// <summary>The share of the resamples that each set wins. A tie goes to the set that is listed first.</summary>
    public double[] WinShares(IReadOnlyList<ExactScore> rivals)
    {
        var winners = Array.ConvertAll(
            draws, draw => Enumerable.Range(0, rivals.Count).MinBy(rival => scorer.ComputePercent(rivals[rival].Losses, draw)));
        return [.. rivals.Select((_, rival) => (double)winners.AsSpan().Count(rival) / Resamples)];
    }
}
