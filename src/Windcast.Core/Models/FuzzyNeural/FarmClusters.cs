using Windcast.Core.Numerics;
using Windcast.Core.Regions;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>Pinson and others (2003), Section II.E: the references, in clusters of neighbours.</summary>
internal static class FarmClusters
{
    private const int Restarts = 50;

    /// <summary>By sub-region, unless there are none or a number of clusters is asked for: then by correlation.</summary>
    public static IEnumerable<FarmGroup> Group(TrainingTask task)
    {
        var farms = task.RequireWeather();
        var given = task.WholeOption("clusters", 1, farms.Count);

        if (given is null && farms.Any(farm => farm.Subregion is not null))
        {
            return farms
                .GroupBy(farm => farm.Subregion)
                .Select(group => FarmGroup.Create(
                    task.View, [.. group], group.Key is { } name ? SeriesId.OfSubregion(name) : null));
        }

        double[][] output = [.. farms.Select(farm => task.View.History(farm.Series).Values.ToArray())];
        var labels = ByCorrelation(output, given ?? (int)Math.Round(Math.Sqrt(farms.Count)), new Random(task.Seed));

        return farms.Index()
            .GroupBy(farm => labels[farm.Index], farm => farm.Item)
            .Select(group => FarmGroup.Create(task.View, [.. group], null));
    }

    /// <summary>Each series' cluster: k-means on the rows of the correlation matrix, with 0 for what is unknown.</summary>
    public static int[] ByCorrelation(double[][] series, int clusters, Random random)
    {
        double[] Row(double[] own) =>
            Array.ConvertAll(series, other => KnownValues.Correlation(own, other) is var r and not double.NaN ? r : 0);

        return KMeans.Fit(Array.ConvertAll(series, Row), clusters, Restarts, random).Labels;
    }
}
