namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// How horizons fill vectors, whatever their width. A lane holds one horizon's validation rows or, where there are too few
/// horizons to fill the vectors, one of several slices of them.
/// </summary>
/// <param name="Rows">In each lane; a multiple of <see cref="RowTile"/>.</param>
internal sealed record LaneLayout(int Lanes, int Slices, int Rows)
{
    public const int WidestVector = (int)VectorWidth.Bits512;

    /// <summary>Rows that are worked on together: enough to keep two multiply-add units busy.</summary>
    public const int RowTile = 8;

    /// <summary>What a lane's share of the Gram updates costs, in rows.</summary>
    private const int RowsOfOverhead = 24;

    public int PaddedLanes => RoundUp(Lanes, WidestVector);

    public static LaneLayout Create(SelectionProblem problem)
    {
        var horizons = problem.Validation.Count;
        var rows = problem.Validation.Max(trial => trial.Scored.Rows);

        if (problem.Options.Metric == SelectionMetric.Nrmse)
        {
            return new LaneLayout(horizons, 1, RoundUp(Math.Min(rows, problem.Candidates.Count + 1), RowTile));
        }

        return Enumerable.Range(1, WidestVector)
            .Select(slices => new LaneLayout(horizons * slices, slices, RoundUp(rows, slices * RowTile) / slices))
            .MinBy(layout => layout.PaddedLanes * (layout.Rows + RowsOfOverhead))!;
    }

    private static int RoundUp(int value, int step) => (value + step - 1) / step * step;
}
