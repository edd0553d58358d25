using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Results;

/// <summary>Scores sets on the test period.</summary>
internal sealed class TestScorer
{
    private readonly int[] used;
    private readonly ExactScorer? scorer;

    /// <param name="columns">Every farm of the sets that will be scored. Only these are prepared.</param>
    public TestScorer(SelectionProblem problem, IEnumerable<int> columns)
    {
        used = [.. columns.Distinct().Order()];

        var byHorizon = problem.GetTestTables(used);

        if (byHorizon.Length > 0)
        {
            var moments = InParallel.Map(byHorizon, tables => Moments.Compute(tables.Fitted));
            scorer = new ExactScorer(byHorizon, moments, problem.Options.Metric, int.MaxValue);
        }
    }

    public bool HasRows => scorer is not null;

    /// <summary>In percent of capacity. NaN if the test period has no rows.</summary>
    public double Score(FarmSet set) =>
        scorer?.Score(FarmSet.FromColumns(set.Columns.Select(farm => Array.IndexOf(used, farm)))).Percent ?? double.NaN;
}
