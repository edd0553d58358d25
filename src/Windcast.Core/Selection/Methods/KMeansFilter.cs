using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Methods;

/// <summary>
/// Siebert and Kariniotakis (2006), section 5.1.1: for each k, the farm nearest each centroid. A required farm stands for the
/// centroid nearest to it.
/// </summary>
internal static class KMeansFilter
{
    private const int Restarts = 20;

    /// <summary>
    /// How many principal components of the wind speeds are used. With no more farms than this, distances are exact.
    /// </summary>
    private const int MaxComponents = 32;

    /// <summary>
    /// Clusters positions on an azimuthal projection about the first farm, which also works at the poles and across the date
    /// line.
    /// </summary>
    public static IEnumerable<FarmSet> ByPosition(SelectionProblem problem) =>
        Sets(
            problem,
            [.. problem.Candidates.Select(farm => Project(farm.Position!.Value, problem.Candidates[0].Position!.Value))]);

    /// <summary>
    /// Clusters points whose squared distance is 2 (1 − r), where r is the correlation of the forecast wind speeds.
    /// </summary>
    public static IEnumerable<FarmSet> ByWind(SelectionProblem problem)
    {
        var count = problem.Candidates.Count;
        var correlations = problem.Facts.WindCorrelations!;
        var eigen = Matrix<double>.Build.Dense(count, count, (row, column) => correlations[Triangle.Index(row, column)])
            .Evd(Symmetricity.Symmetric);
        int[] components = [.. Enumerable.Range(0, count).TakeLast(MaxComponents)];

        double Coordinate(int farm, int component) =>
            eigen.EigenVectors[farm, component] * Math.Sqrt(Math.Max(0, eigen.EigenValues[component].Real));

        return Sets(
            problem,
            [
                .. Enumerable.Range(0, count)
                    .Select(farm => Array.ConvertAll(components, component => Coordinate(farm, component))),
            ]);
    }

    private static IEnumerable<FarmSet> Sets(SelectionProblem problem, double[][] points) => Enumerable
        .Range(1, points.Length)
        .Skip(problem.SmallestSet - 1)
        .Select(size => ChooseRepresentatives(points, KMeans.Fit(points, size, Restarts, new Random(size)), problem.Required));

    private static FarmSet ChooseRepresentatives(double[][] points, KMeans clustering, int required)
    {
        List<int> chosen = [.. Enumerable.Range(0, required)];
        List<double[]> centroids = [.. clustering.Centroids];

        foreach (var farm in chosen)
        {
            centroids.RemoveAt(KMeans.Nearest(centroids, points[farm]));
        }

        // The two farms of a pair are equally near their centroid. Rounding leaves that tie to farm order.
        foreach (var centroid in centroids)
        {
            chosen.Add(
                Enumerable.Range(0, points.Length)
                    .Except(chosen)
                    .MinBy(farm => Math.Round(KMeans.SquaredDistance(points[farm], centroid), 7)));
        }

        return FarmSet.FromColumns(chosen);
    }

    /// <summary>Orthographic, in km east and north.</summary>
    private static double[] Project(Position position, Position centre)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(position.Latitude));
        var (centreSine, centreCosine) = Math.SinCos(double.DegreesToRadians(centre.Latitude));
        var (east, ahead) = Math.SinCos(double.DegreesToRadians(position.Longitude - centre.Longitude));

        return
        [
            Position.EarthRadiusKm * cosine * east,
            Position.EarthRadiusKm * ((centreCosine * sine) - (centreSine * cosine * ahead)),
        ];
    }
}
