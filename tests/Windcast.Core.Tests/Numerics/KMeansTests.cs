using Windcast.Core.Numerics;

namespace Windcast.Core.Tests.Numerics;

public class KMeansTests
{
    [Fact]
    public void Fit_ThreePairs_FindsTheirMidpoints()
    {
        var result = KMeans.Fit([[0], [2], [10], [12], [30], [32]], clusters: 3, restarts: 10, new Random(1));

        Assert.Equal([1, 11, 31], result.Centroids.Select(centroid => centroid[0]).Order());
        Assert.Equal(6, result.Inertia);
    }
}
