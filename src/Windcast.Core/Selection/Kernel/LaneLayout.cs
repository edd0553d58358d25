namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// How horizons are assigned to vector lanes, at any vector width. A lane holds one horizon's validation rows. Where there are
/// too few horizons to fill the vectors, each horizon's rows are divided into slices, with a lane for each.
/// </summary>
/// <param name="Rows">The number of rows in each lane, a multiple of <see cref="RowTile"/>.</param>
internal sealed record LaneLayout(int Lanes, int Slices, int Rows)
{
    public const int MaxVectorLanes = (int)VectorWidth.Bits512;

    /// <summary>Rows that are worked on together: enough to keep two multiply-add units busy.</summary>
    public const int RowTile = 8;

    /// <summary>The cost of updating a lane's Gram matrix, expressed as a number of rows.</summary>
    private const int RowsOfOverhead = 24;

    public int PaddedLanes => RoundUp(Lanes, MaxVectorLanes);

    public static LaneLayout Create(SelectionProblem problem)
    {
        var horizons = problem.Validation.Count;
        var rows = problem.Validation.Max(tables => tables.Scored.Rows);

        if (problem.Options.Metric == SelectionMetric.Nrmse)
        {
            return new LaneLayout(horizons, 1, RoundUp(Math.Min(rows, problem.Candidates.Count + 1), RowTile));
        }

        return Enumerable.Range(1, MaxVectorLanes)
            .Select(slices => new LaneLayout(horizons * slices, slices, RoundUp(rows, slices * RowTile) / slices))
            .MinBy(layout => layout.PaddedLanes * (layout.Rows + RowsOfOverhead))!;
    }

    private static int RoundUp(int value, int step) => (value + step - 1) / step * step;
}
