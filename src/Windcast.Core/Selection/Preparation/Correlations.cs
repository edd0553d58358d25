using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Preparation;

internal static class Correlations
{
    /// <summary>
    /// As a packed triangle. A gap counts as its series' mean, which draws a gappy series' correlations towards 0.
    /// </summary>
    public static double[] Compute(IReadOnlyList<double[]> series)
    {
        var products = Triangle.Products([.. series.Select(Centred)]);

        return
        [
            .. from first in Enumerable.Range(0, series.Count)
               from second in Enumerable.Range(0, first + 1)
               select Triangle.Correlation(products, first, second),
        ];
    }

    /// <summary>So many items, evenly spread, tell a correlation well enough.</summary>
    public static T[] Thinned<T>(IReadOnlyList<T> items, int most = 4096) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(index => items[(int)((long)index * items.Count / most)])];

    private static double[] Centred(double[] values)
    {
        var mean = values.Where(double.IsFinite).DefaultIfEmpty().Average();
        return Array.ConvertAll(values, value => double.IsFinite(value) ? value - mean : 0);
    }
}
