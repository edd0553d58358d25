namespace Windcast.Core.Numerics;

/// <summary>A k-means clustering: Lloyd's algorithm from k-means++ seeds.</summary>
/// <param name="Labels">Each point's cluster.</param>
/// <param name="Inertia">The sum of the squared distances from points to their centroids.</param>
internal sealed record KMeans(double[][] Centroids, int[] Labels, double Inertia)
{
    private const int MaxIterations = 100;

    /// <summary>The best of <paramref name="restarts"/> runs. A cluster is empty only where points coincide.</summary>
    public static KMeans Fit(IReadOnlyList<double[]> points, int clusters, int restarts, Random random) =>
        Enumerable.Range(0, restarts)
            .Select(_ => Refine(points, Seed(points, clusters, random)))
            .MinBy(result => result.Inertia)!;

    /// <summary>The index of the nearest of <paramref name="candidates"/>; the first, in a tie.</summary>
    public static int Nearest(IReadOnlyList<double[]> candidates, double[] point)
    {
        var (nearest, minDistance) = (0, double.PositiveInfinity);

        for (var index = 0; index < candidates.Count; index++)
        {
            if (SquaredDistance(candidates[index], point) is var distance && distance < minDistance)
            {
                (nearest, minDistance) = (index, distance);
            }
        }

        return nearest;
    }

    public static double SquaredDistance(double[] first, double[] second)
    {
        var sum = 0.0;

        for (var index = 0; index < first.Length; index++)
        {
            sum += (first[index] - second[index]) * (first[index] - second[index]);
        }

        return sum;
    }

    private static double[][] Seed(IReadOnlyList<double[]> points, int clusters, Random random)
    {
        List<double[]> seeds = [points[random.Next(points.Count)]];
        var distances = Enumerable.Repeat(double.PositiveInfinity, points.Count).ToArray();

        while (seeds.Count < clusters)
        {
            for (var index = 0; index < points.Count; index++)
            {
                distances[index] = Math.Min(distances[index], SquaredDistance(points[index], seeds[^1]));
            }

            seeds.Add(points[DrawIndex(distances, random)]);
        }

        return [.. seeds];
    }

    /// <summary>Draws an index with a probability in proportion to its weight. It is 0 if all weights are 0.</summary>
    private static int DrawIndex(double[] weights, Random random)
    {
        var remaining = random.NextDouble() * weights.Sum();

        for (var index = 0; index < weights.Length; index++)
        {
            remaining -= weights[index];

            if (remaining < 0)
            {
                return index;
            }
        }

        return 0;
    }

    private static KMeans Refine(IReadOnlyList<double[]> points, double[][] centroids)
    {
        var labels = Enumerable.Repeat(-1, points.Count).ToArray();

        for (var iteration = 0; iteration < MaxIterations && Assign(points, centroids, labels); iteration++)
        {
            centroids = Means(points, labels, centroids);
        }

        return new KMeans(
            centroids, labels, points.Select((point, index) => SquaredDistance(point, centroids[labels[index]])).Sum());
    }

    private static bool Assign(IReadOnlyList<double[]> points, double[][] centroids, int[] labels)
    {
        var hasChanged = false;

        for (var index = 0; index < points.Count; index++)
        {
            var nearest = Nearest(centroids, points[index]);
            hasChanged |= nearest != labels[index];
            labels[index] = nearest;
        }

        return hasChanged;
    }

    private static double[][] Means(IReadOnlyList<double[]> points, int[] labels, double[][] previous)
    {
        var sums = Array.ConvertAll(previous, centroid => new double[centroid.Length]);
        var counts = new int[previous.Length];

        for (var index = 0; index < points.Count; index++)
        {
            var (point, sum) = (points[index], sums[labels[index]]);
            counts[labels[index]]++;

            for (var axis = 0; axis < point.Length; axis++)
            {
                sum[axis] += point[axis];
            }
        }

        return
        [
            .. sums.Select(
                (sum, cluster) => counts[cluster] == 0 ? previous[cluster] : [.. sum.Select(x => x / counts[cluster])]),
        ];
    }
}
