using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Tests.Selection;

/// <summary>The oracle: refits a subset from its rows, by QR in double, with a column of ones and no Gram matrix.</summary>
internal static class PlainScorer
{
    /// <summary>In percent of capacity.</summary>
    public static double Score(SelectionProblem problem, int[] farms) =>
        Score(problem.Validation, problem.Options.Metric, farms);

    public static double Score(IEnumerable<HorizonTables> byHorizon, SelectionMetric metric, int[] farms) => 100 * byHorizon
        .Select(tables => Errors(tables, farms))
        .Average(
            errors => metric == SelectionMetric.Nmae
                ? errors.L1Norm() / errors.Count
                : errors.L2Norm() / Math.Sqrt(errors.Count));

    /// <summary>Every set that the problem allows.</summary>
    public static IEnumerable<int[]> AllSets(SelectionProblem problem) => Enumerable
        .Range(1, (1 << problem.Candidates.Count) - 1)
        .Select(mask => Enumerable.Range(0, problem.Candidates.Count).Where(farm => ((mask >> farm) & 1) == 1).ToArray())
        .Where(farms => farms.Length <= problem.LargestSet && farms.Count(farm => farm < problem.Required) == problem.Required);

    private static Vector<double> Errors(HorizonTables tables, int[] farms)
    {
        var design = Design(tables.Fitted, farms);
        var penalty = Matrix<double>.Build.Dense(farms.Length, farms.Length + 1);

        for (var index = 0; index < farms.Length; index++)
        {
            var centred = design.Column(index) - design.Column(index).Average();
            penalty[index, index] = Math.Sqrt(
                (Moments.Ridge * centred.DotProduct(centred)) + (Moments.RidgeFloor * centred.Count));
        }

        var weights = design.Stack(penalty).QR().Solve(
            Vector<double>.Build.Dense([.. Total(tables.Fitted), .. new double[farms.Length]]));
        return (Design(tables.Scored, farms) * weights) - Total(tables.Scored);
    }

    private static Matrix<double> Design(SampleTable table, int[] farms) =>
        Matrix<double>.Build.Dense(
            table.Rows, farms.Length + 1, (row, index) => index < farms.Length ? table.Columns[farms[index]][row] : 1);

    private static Vector<double> Total(SampleTable table) =>
        Vector<double>.Build.Dense(table.Rows, row => table.Columns[^1][row]);
}
