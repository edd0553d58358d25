using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Preparation;

internal static class Correlations
{
    /// <summary>
    /// The correlation of each pair of series, as a packed triangle. A gap counts as its series' mean, which draws the
    /// correlations of a series with many gaps towards 0.
    /// </summary>
    public static double[] Compute(IReadOnlyList<double[]> series)
    {
        var products = Triangle.Products([.. series.Select(Centre)]);
        var product = (int first, int second) => products[Triangle.Index(first, second)];

        return
        [
            .. from first in Enumerable.Range(0, series.Count)
               from second in Enumerable.Range(0, first + 1)
               select Triangle.Correlation(product, first, second),
        ];
    }

    /// <summary>An evenly spread sample of the items. The default size is enough to estimate a correlation.</summary>
    public static T[] Sample<T>(IReadOnlyList<T> items, int maxCount = 4096) =>
        items.Count <= maxCount
            ? [.. items]
            : [.. Enumerable.Range(0, maxCount).Select(index => items[(int)((long)index * items.Count / maxCount)])];

    private static double[] Centre(double[] values)
    {
        var mean = values.Where(double.IsFinite).DefaultIfEmpty().Average();
        return Array.ConvertAll(values, value => double.IsFinite(value) ? value - mean : 0);
    }
}
