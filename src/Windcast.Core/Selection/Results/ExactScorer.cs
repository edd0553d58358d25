using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Results;

/// <summary>A set's losses, for each block of time and in it for each horizon.</summary>
/// <param name="Percent">Its error over all the blocks.</param>
internal sealed record ExactScore(FarmSet Set, double Percent, double[][] Losses);

/// <summary>Scores a few sets in double, for the figures that are reported.</summary>
internal sealed class ExactScorer
{
    /// <summary>Errors that agree to so many decimals of a percent are a tie, which farm order breaks.</summary>
    private const int Decimals = 7;

    private readonly IReadOnlyList<Moments> moments;
    private readonly bool isSquared;
    private readonly double[][][] centred;
    private readonly int[][] blockOfRow;
    private readonly double[][] rowCounts;

    /// <param name="moments">Of each trial's fitted rows.</param>
    /// <param name="blockHours">The length of a block of origins.</param>
    public ExactScorer(IReadOnlyList<Trial> trials, IReadOnlyList<Moments> moments, SelectionMetric metric, int blockHours)
    {
        this.moments = moments;
        isSquared = metric == SelectionMetric.Nrmse;
        centred =
        [
            .. trials.Zip(
                moments, (trial, own) => own.Means.Select((mean, column) => trial.Scored.Centred(column, mean)).ToArray()),
        ];

        var start = trials.Min(trial => trial.Scored.Origins[0]);
        int Stretch(Hour origin) => (origin - start) / blockHours;
        int[] occupied = [.. trials.SelectMany(trial => trial.Scored.Origins).Select(Stretch).Distinct().Order()];

        blockOfRow =
        [
            .. trials.Select(
                trial => Array.ConvertAll(trial.Scored.Origins, origin => Array.BinarySearch(occupied, Stretch(origin)))),
        ];
        rowCounts =
            [.. occupied.Select((_, block) => Array.ConvertAll(blockOfRow, blocks => (double)blocks.AsSpan().Count(block)))];
    }

    /// <summary>Those that hold any row.</summary>
    public int Blocks => rowCounts.Length;

    public ExactScore Score(FarmSet set)
    {
        var losses = Array.ConvertAll(rowCounts, counts => new double[counts.Length]);

        for (var horizon = 0; horizon < centred.Length; horizon++)
        {
            AddLosses(Errors(set, horizon), horizon, losses);
        }

        return new ExactScore(set, Resample([.. Enumerable.Range(0, Blocks)])(losses), losses);
    }

    /// <summary>From a set's losses to its error in percent, over these blocks, which may repeat.</summary>
    public Func<double[][], double> Resample(int[] blocks)
    {
        var rows = Sum(rowCounts, blocks);
        return losses => Percent(Sum(losses, blocks), rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Sum(double[][] values, int[] blocks)
    {
        var sums = new double[values[0].Length];

        foreach (var block in blocks)
        {
            TensorPrimitives.Add<double>(sums, values[block], sums);
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Percent(double[] losses, double[] rows)
    {
        double sum = 0, horizons = 0;

        for (var horizon = 0; horizon < rows.Length; horizon++)
        {
            if (rows[horizon] > 0)
            {
                sum += isSquared ? Math.Sqrt(losses[horizon] / rows[horizon]) : losses[horizon] / rows[horizon];
                horizons++;
            }
        }

        return Math.Round(100 * sum / horizons, Decimals);
    }

    private double[] Errors(FarmSet set, int horizon)
    {
        var weights = moments[horizon].Weights(set.Columns);
        double[] errors = [.. centred[horizon][^1]];

        for (var index = 0; index < weights.Count; index++)
        {
            TensorPrimitives.MultiplyAdd(centred[horizon][set.Columns[index]], -weights[index], errors, errors);
        }

        return errors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLosses(double[] errors, int horizon, double[][] losses)
    {
        var blocks = blockOfRow[horizon];

        for (var row = 0; row < errors.Length; row++)
        {
            losses[blocks[row]][horizon] += isSquared ? errors[row] * errors[row] : Math.Abs(errors[row]);
        }
    }
}
