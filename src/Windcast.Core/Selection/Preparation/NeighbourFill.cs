using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Fills a farm's gaps by regression on the best-correlated farm that has a value. The mean of all the others would be close to
/// the total itself, and would make the farms with the most gaps look like the best references.
/// </summary>
internal static class NeighbourFill
{
    /// <summary>Learns from <paramref name="fitted"/> alone. Cells that no farm has stay gaps.</summary>
    public static (Sheet Fitted, Sheet Scored) Fill(Sheet fitted, Sheet scored)
    {
        var cells = Correlations.Thinned(fitted.UsableCells());
        double[][] samples = [.. fitted.Farms.Select(farm => Array.ConvertAll(cells, cell => (double)farm[cell]))];
        var correlations = new Lazy<double[]>(() => Correlations.Compute(samples));

        var filled = InParallel.Map(Enumerable.Range(0, samples.Length), farm =>
        {
            var neighbours = new Lazy<Neighbour[]>(() => NeighboursOf(farm, samples, correlations.Value));
            return (Fitted: Fill(fitted, farm, neighbours), Scored: Fill(scored, farm, neighbours));
        });

        return (
            fitted with { Farms = [.. filled.Select(farm => farm.Fitted)] },
            scored with { Farms = [.. filled.Select(farm => farm.Scored)] });
    }

    /// <summary>Nearest first. Two farms that were never measured together are taken to be alike.</summary>
    private static Neighbour[] NeighboursOf(int farm, double[][] samples, double[] correlations) =>
    [
        .. from other in Enumerable.Range(0, samples.Length)
           orderby correlations[Triangle.Index(farm, other)] descending
           select new Neighbour(other, new(() => LinearFit.Solve([samples[other]], samples[farm]) ?? new LinearFit(0, [1]))),
    ];

    private static float[] Fill(Sheet sheet, int farm, Lazy<Neighbour[]> neighbours)
    {
        if (sheet.Farms[farm].All(float.IsFinite))
        {
            return sheet.Farms[farm];
        }

        float Estimate(int cell) =>
            Array.Find(neighbours.Value, other => float.IsFinite(sheet.Farms[other.Farm][cell])) is { } nearest
                ? (float)Math.Clamp(nearest.Fit.Value.At(sheet.Farms[nearest.Farm][cell]), 0, 1)
                : float.NaN;

        return
        [
            .. sheet.Farms[farm]
                .Select((value, cell) => float.IsFinite(value) || float.IsNaN(sheet.Total[cell]) ? value : Estimate(cell)),
        ];
    }

    private sealed record Neighbour(int Farm, Lazy<LinearFit> Fit);
}
