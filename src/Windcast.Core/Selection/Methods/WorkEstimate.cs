using Windcast.Core.Selection.Kernel;

namespace Windcast.Core.Selection.Methods;

/// <summary>
/// What the kernel's calls cost, in passes over one row of one lane, as measured with AVX2. The figures size batches
/// and choose between plans, so they must not depend on the machine that runs them.
/// </summary>
internal sealed class WorkEstimate(SelectionProblem problem)
{
    public const long PerSecond = 12_000_000_000;

    private const int MaxHours = 24;

    private readonly LaneLayout layout = LaneLayout.Create(problem);

    /// <exception cref="UsageException">The work would take one core more than a day.</exception>
    public static void CheckAffordable(double work, string advice)
    {
        if (work / PerSecond / 3600 is var hours and > MaxHours)
        {
            throw new UsageException($"This search is too large: it would take one core about {hours:N0} hours. {advice}");
        }
    }

    /// <summary>
    /// How much to put in each batch so that all are alike, and none is much above <paramref name="workPerBatch"/>.
    /// </summary>
    public static double EvenShare(double work, long workPerBatch) => work / Math.Ceiling(work / workPerBatch);

    /// <summary>The work of scoring one subset of this size by itself.</summary>
    public double EstimateSubset(int size) =>
        layout.PaddedLanes * ((layout.Rows * (1.5 + (0.8 * size))) + (2.0 * size * size) + 100);

    /// <summary>The work of scoring a whole block on top of one head.</summary>
    public double EstimateBlock(int headSize, int blockFarms)
    {
        var isSquared = problem.Options.Metric == SelectionMetric.Nrmse;
        var column = (layout.Rows * (headSize + blockFarms + 8.0)) + (4.0 * headSize * (headSize + blockFarms));
        var subset = isSquared ? 32 : 30 + (0.6 * layout.Rows);

        return layout.PaddedLanes * (((blockFarms + 1) * column) + ((1 << blockFarms) * subset));
    }
}
