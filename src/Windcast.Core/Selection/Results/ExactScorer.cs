using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Results;

/// <summary>A set's error in double precision.</summary>
/// <param name="Percent">Its error over all blocks of time.</param>
internal sealed record ExactScore(FarmSet Set, double Percent, BlockSums Losses);

/// <summary>A choice of blocks of time, which may repeat, and how many rows they hold for each horizon.</summary>
internal sealed record Resample(int[] Blocks, double[] RowsByHorizon);

/// <summary>Scores a few sets directly, in double precision, for the figures that are reported.</summary>
internal sealed class ExactScorer
{
    /// <summary>Errors that agree to this many decimals of a percent are a tie, which farm order breaks.</summary>
    private const int Decimals = 7;

    private readonly bool isSquared;
    private readonly HorizonRows[] horizons;
    private readonly BlockSums rowCounts;

    /// <param name="moments">The moments of each horizon's fitted rows.</param>
    /// <param name="blockHours">The length of a block of origins.</param>
    public ExactScorer(
        IReadOnlyList<HorizonTables> byHorizon, IReadOnlyList<Moments> moments, SelectionMetric metric, int blockHours)
    {
        var start = byHorizon.Min(tables => tables.Scored.Origins[0]);

        int CountBlocksBefore(Hour origin) => (origin - start) / blockHours;

        int[] occupied = [.. byHorizon.SelectMany(tables => tables.Scored.Origins).Select(CountBlocksBefore).Distinct().Order()];

        HorizonRows Prepare(HorizonTables tables, Moments fitted) => new(
            fitted,
            [.. fitted.Means.Select((mean, column) => new Lazy<double[]>(() => tables.Scored.Centred(column, mean)))],
            Array.ConvertAll(tables.Scored.Origins, origin => Array.BinarySearch(occupied, CountBlocksBefore(origin))));

        isSquared = metric == SelectionMetric.Nrmse;
        horizons = [.. byHorizon.Zip(moments, Prepare)];
        rowCounts = new BlockSums(occupied.Length, horizons.Length);

        foreach (var (horizon, rows) in horizons.Index())
        {
            foreach (var block in rows.BlockByRow)
            {
                rowCounts.Add(block, horizon, 1);
            }
        }
    }

    /// <summary>The number of blocks of time that hold any row.</summary>
    public int Blocks => rowCounts.Blocks;

    public ExactScore Score(FarmSet set)
    {
        var losses = new BlockSums(Blocks, horizons.Length);

        for (var horizon = 0; horizon < horizons.Length; horizon++)
        {
            AddLosses(ComputeErrors(set, horizons[horizon]), horizon, losses);
        }

        return new ExactScore(set, ComputePercent(losses, CreateResample([.. Enumerable.Range(0, Blocks)])), losses);
    }

    public Resample CreateResample(int[] blocks) => new(blocks, rowCounts.SumByHorizon(blocks));

    /// <summary>A set's error on a resample, in percent of capacity, averaged over the horizons that have rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ComputePercent(BlockSums losses, Resample resample)
    {
        var (sums, rows) = (losses.SumByHorizon(resample.Blocks), resample.RowsByHorizon);
        double sum = 0, count = 0;

        for (var horizon = 0; horizon < rows.Length; horizon++)
        {
            if (rows[horizon] > 0)
            {
                sum += isSquared ? Math.Sqrt(sums[horizon] / rows[horizon]) : sums[horizon] / rows[horizon];
                count++;
            }
        }

        return Math.Round(100 * sum / count, Decimals);
    }

    /// <summary>A set's error at one horizon, averaged over the folds.</summary>
    public double ComputePercentAt(ExactScore score, int horizon, int horizonsPerFold)
    {
        var all = CreateResample([.. Enumerable.Range(0, Blocks)]);
        double[] rows = [.. all.RowsByHorizon.Select((count, index) => index % horizonsPerFold == horizon ? count : 0)];

        return ComputePercent(score.Losses, all with { RowsByHorizon = rows });
    }

    private static double[] ComputeErrors(FarmSet set, HorizonRows rows)
    {
        double[] errors = [.. rows.CentredColumns[^1].Value];

        if (set.Columns.Length == 0)
        {
            return errors;
        }

        var weights = rows.Fitted.Weights(set.Columns);

        for (var index = 0; index < weights.Count; index++)
        {
            TensorPrimitives.MultiplyAdd(rows.CentredColumns[set.Columns[index]].Value, -weights[index], errors, errors);
        }

        return errors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLosses(double[] errors, int horizon, BlockSums losses)
    {
        var blocks = horizons[horizon].BlockByRow;

        for (var row = 0; row < errors.Length; row++)
        {
            losses.Add(blocks[row], horizon, isSquared ? errors[row] * errors[row] : Math.Abs(errors[row]));
        }
    }

    /// <summary>One horizon's scored rows, centred on the fitted means. The total is the last column.</summary>
    private sealed record HorizonRows(Moments Fitted, Lazy<double[]>[] CentredColumns, int[] BlockByRow);
}
