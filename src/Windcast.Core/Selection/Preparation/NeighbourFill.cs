using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Fills a farm's gaps by regression on the best-correlated farm that has a value. The mean of all the others would be close to
/// the total itself, and would make the farms with the most gaps look like the best references.
/// </summary>
internal static class NeighbourFill
{
    /// <summary>
    /// Fits the regressions on <paramref name="fitted"/> alone. A cell stays a gap if no farm has a value there.
    /// </summary>
    /// <param name="min">The lowest value that a column can hold. The highest is 1.</param>
    public static (PeriodColumns Fitted, PeriodColumns Scored) Fill(PeriodColumns fitted, PeriodColumns scored, double min = 0)
    {
        var cells = Correlations.Sample(fitted.UsableCells());
        double[][] samples = [.. fitted.Farms.Select(farm => Array.ConvertAll(cells, cell => (double)farm[cell]))];
        var correlations = new Lazy<double[]>(() => Correlations.Compute(samples));

        var filled = InParallel.Map(Enumerable.Range(0, samples.Length), farm =>
        {
            var neighbours = new Lazy<Neighbour[]>(() => RankNeighbours(farm, samples, correlations.Value));
            return (Fitted: Fill(fitted, farm, neighbours, min), Scored: Fill(scored, farm, neighbours, min));
        });

        return (
            fitted with { Farms = [.. filled.Select(farm => farm.Fitted)] },
            scored with { Farms = [.. filled.Select(farm => farm.Scored)] });
    }

    /// <summary>
    /// The other farms, best correlated first. If two were never measured together, one's value is copied to the other.
    /// </summary>
    private static Neighbour[] RankNeighbours(int farm, double[][] samples, double[] correlations) =>
    [
        .. from other in Enumerable.Range(0, samples.Length)
           orderby correlations[Triangle.Index(farm, other)] descending
           select new Neighbour(other, new(() => LinearFit.Solve([samples[other]], samples[farm]) ?? new LinearFit(0, [1]))),
    ];

    private static float[] Fill(PeriodColumns columns, int farm, Lazy<Neighbour[]> neighbours, double min)
    {
        if (columns.Farms[farm].AsSpan().IndexOf(float.NaN) < 0)
        {
            return columns.Farms[farm];
        }

        float Estimate(int cell) =>
            Array.Find(neighbours.Value, other => float.IsFinite(columns.Farms[other.Farm][cell])) is { } nearest
                ? (float)Math.Clamp(nearest.Fit.Value.At(columns.Farms[nearest.Farm][cell]), min, 1)
                : float.NaN;

        float[] filled = [.. columns.Farms[farm]];

        for (var cell = 0; cell < filled.Length; cell++)
        {
            if (float.IsNaN(filled[cell]) && !float.IsNaN(columns.Total[cell]))
            {
                filled[cell] = Estimate(cell);
            }
        }

        return filled;
    }

    private sealed record Neighbour(int Farm, Lazy<LinearFit> Fit);
}
