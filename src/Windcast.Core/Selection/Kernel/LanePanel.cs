using System.Runtime.CompilerServices;
using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// A problem's data, laid out for one vector width: the learning period's Gram matrices in double precision, and the centred
/// validation columns in single precision. A group is the lanes of one vector. Rows and lanes that are only padding are zero,
/// and add no error.
/// </summary>
internal sealed unsafe class LanePanel
{
    private readonly Arena arena = new();
    private readonly int width;
    private readonly int columnCount;
    private readonly int gramSize;
    private readonly double* grams;
    private readonly float* columns;
    private readonly float* weights;

    public LanePanel(SelectionProblem problem, VectorWidth vectorWidth)
    {
        var layout = LaneLayout.Create(problem);
        width = (int)vectorWidth;
        Rows = layout.Rows;
        Groups = (layout.Lanes + width - 1) / width;
        Target = problem.Candidates.Count;
        columnCount = Target + 1;
        gramSize = Triangle.Size(columnCount);
        grams = arena.Take<double>((long)Groups * width * gramSize);
        columns = arena.Take<float>((long)Groups * width * columnCount * Rows);
        weights = arena.Take<float>(Groups * width);
        Moments = InParallel.Map(Enumerable.Range(0, problem.Validation.Count), horizon => AddHorizon(problem, horizon, layout));
    }

    /// <summary>For each horizon. They read the Gram matrices in place, since those of 2,000 farms take 770 MB.</summary>
    public IReadOnlyList<Moments> Moments { get; }

    public int Groups { get; }

    public int Rows { get; }

    /// <summary>The total's column, which follows the farms'.</summary>
    public int Target { get; }

    /// <summary>The Gram matrices of half a group, as a packed triangle. A vector holds half as many doubles as floats.</summary>
    public double* Gram(int half) => grams + ((long)half * gramSize * (width / 2));

    public float* Column(int group, int column) => columns + ((((long)group * columnCount) + column) * Rows * width);

    /// <summary>The factor that turns each lane's loss into its part of the mean error over horizons.</summary>
    public float* Weights(int group) => weights + (group * width);

    private Moments AddHorizon(SelectionProblem problem, int horizon, LaneLayout layout)
    {
        var slices = layout.Slices;
        var table = problem.Validation[horizon].Scored;
        var (means, gram) = Fitting.Moments.ComputeGram(problem.Validation[horizon].Fitted);
        var isSquared = problem.Options.Metric == SelectionMetric.Nrmse;
        double[][] centred = [.. means.Select((mean, column) => table.Centred(column, mean))];
        var values = isSquared && table.Rows > columnCount ? Triangle.Factor(centred) : centred;

        for (var slice = 0; slice < slices; slice++)
        {
            var lane = (horizon * slices) + slice;
            weights[lane] = (float)(1 / (isSquared ? Math.Sqrt(table.Rows) : table.Rows) / problem.Validation.Count);
            SetGram(lane, gram);
            SetColumns(lane, values, slice, slices);
        }

        for (var padding = layout.Lanes; horizon == 0 && padding < Groups * width; padding++)
        {
            SetGram(padding, gram);
        }

        return new Moments(means, (first, second) => ReadGram(horizon * slices, Triangle.Index(first, second)));
    }

    private double ReadGram(int lane, int entry)
    {
        var (half, place) = Math.DivRem(lane, width / 2);
        var value = Gram(half)[((long)entry * (width / 2)) + place];

        GC.KeepAlive(arena);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetGram(int lane, double[] gram)
    {
        var (half, place) = Math.DivRem(lane, width / 2);
        var destination = Gram(half) + place;

        for (var entry = 0; entry < gram.Length; entry++)
        {
            destination[entry * (width / 2)] = gram[entry];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetColumns(int lane, double[][] values, int slice, int slices)
    {
        for (var column = 0; column < columnCount; column++)
        {
            var destination = Column(lane / width, column) + (lane % width);

            for (var row = slice; row < values[column].Length; row += slices, destination += width)
            {
                *destination = (float)values[column][row];
            }
        }
    }
}
