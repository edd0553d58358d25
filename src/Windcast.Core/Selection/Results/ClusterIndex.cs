using MathNet.Numerics.Statistics;
using Windcast.Core.Numerics;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Selection.Methods;

namespace Windcast.Core.Selection.Results;

/// <summary>Siebert and Kariniotakis (2006), section 5.2.1: how tightly all the farms cluster round those of a set.</summary>
internal static class ClusterIndex
{
    private const int MaxPoints = 300;

    /// <summary>
    /// Each farm is assigned to the nearest farm of the set. The index is the sum, over these clusters, of the mean distance to
    /// the cluster's own farm.
    /// </summary>
    public static double Compute(FarmSet set, int farms, Func<int, int, double> distance) => Enumerable.Range(0, farms)
        .GroupBy(farm => set.Columns.MinBy(centre => distance(farm, centre)))
        .Sum(cluster => cluster.Average(farm => distance(farm, cluster.Key)));

    /// <summary>
    /// Compares the index with the error, for sets of two and three farms besides the required ones. It takes all such sets, or
    /// a random sample if there are many.
    /// </summary>
    public static ClusterStudy Study(SelectionProblem problem, ExactScorer scorer, Func<FarmSet, string[]> name)
    {
        var wind = problem.Facts.WindCorrelations;

        double Distance(int first, int second) =>
            1 - (wind?[Triangle.Index(first, second)] ?? Triangle.Correlation(problem.Moments[0].Product, first, second));

        ClusterSample StudySize(int size)
        {
            var points = InParallel.Map(Sets(problem, size), set =>
                new ClusterPoint(
                    name(set), Math.Round(Compute(set, problem.Candidates.Count, Distance), 6), scorer.Score(set).Percent));

            var correlation = Correlation.Pearson(points.Select(point => point.Index), points.Select(point => point.Validation));
            return new ClusterSample(size, Math.Round(correlation, 4), points);
        }

        var sizes = Enumerable.Range(problem.Required + 2, 2).Where(size => size <= problem.LargestSet);
        return new ClusterStudy(wind is null ? "power" : "nwp", [.. sizes.Select(StudySize)]);
    }

    private static IEnumerable<FarmSet> Sets(SelectionProblem problem, int size)
    {
        var count = Combinations.Count<long>(problem.Candidates.Count - problem.Required, size - problem.Required);
        var random = new Random(size);
        SortedSet<long> ranks = [];

        while (ranks.Count < Math.Min(count, MaxPoints))
        {
            ranks.Add(random.NextInt64(count));
        }

        foreach (var rank in ranks)
        {
            int[] columns = [.. Enumerable.Range(0, size)];
            Combinations.Seek(columns.AsSpan(problem.Required), problem.Required, problem.Candidates.Count, rank);
            yield return new FarmSet(columns);
        }
    }
}
