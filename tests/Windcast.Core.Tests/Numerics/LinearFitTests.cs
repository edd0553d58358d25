using Windcast.Core.Numerics;

namespace Windcast.Core.Tests.Numerics;

public class LinearFitTests
{
    [Fact]
    public void Of_AWorkedExampleWithAGap_FitsTheOtherRows()
    {
        var fit = LinearFit.Solve([[1, 2, 3, 4, double.NaN]], [6, 5, 7, 10, 99])!;

        Assert.Equal(3.5, fit.Intercept, 1e-6);
        Assert.Equal(1.4, fit.Weights[0], 1e-6);
    }

    [Fact]
    public void Of_DuplicateAndConstantColumns_SharesTheWeight()
    {
        var fit = LinearFit.Solve([[1, 2, 3], [1, 2, 3], [5, 5, 5]], [2, 4, 6])!;

        Assert.Equal([1, 1, 0], fit.Weights.Select(weight => Math.Round(weight, 4)));
    }

    [Fact]
    public void Of_TooFewRows_IsNull() => Assert.Null(LinearFit.Solve([[1, 2]], [1, double.NaN]));
}
