using Windcast.Core.Numerics;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>Lorenzo and others, Equations 1 to 4: a linear discriminant for each cluster, of which the largest wins.</summary>
internal sealed record LinearMachine(LinearFit[] Discriminants)
{
    public static LinearMachine FromCentroids(IEnumerable<double[]> centroids) =>
        new([.. centroids.Select(centroid => new LinearFit(-0.5 * centroid.Sum(value => value * value), centroid))]);

    public int Classify(double[] inputs)
    {
        var (best, largest) = (0, double.NegativeInfinity);

        for (var cluster = 0; cluster < Discriminants.Length; cluster++)
        {
            if (Discriminants[cluster].At(inputs) is var value && value > largest)
            {
                (best, largest) = (cluster, value);
            }
        }

        return best;
    }
}
