using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Tests.Uncertainty;

public class RegionalErrorTests
{
    private static readonly Farm Small = new("small", 10);
    private static readonly Farm Large = new("large", 30);

    /// <summary>Deviations of 0.1 and 0.2, about a mean of 0, with a correlation of 0.6.</summary>
    private static readonly FarmSample[] Samples = [new(Small, [0.1, 0.1, -0.1, -0.1]), new(Large, [0.28, -0.04, 0.04, -0.28])];

    [Theory]
    [InlineData(0.3, 25, 400)]
    [InlineData(0.7, 8, 150)]
    [InlineData(0.15, 60, 2000)]
    public void Fit_PointsOnAKnownCurve_RecoversItsParameters(double a, double b, double c)
    {
        var pairs = Enumerable.Range(1, 200)
            .Select(step => 3.0 * step)
            .Select(km => new FarmPair("x", "y", km, ((1 - a) * Math.Exp(-km / b)) + (a * Math.Exp(-km / c))));

        var curve = BiExponential.Fit(pairs)!;

        Assert.Equal([a, b, c], [curve.A, curve.B, curve.C], (expected, found) => Math.Abs((found / expected) - 1) < 0.02);
        Assert.Equal(1, curve.At(0), 12);
    }

    [Fact]
    public void Fit_NoPositions_IsNull() =>
        Assert.Null(BiExponential.Fit(Enumerable.Repeat(new FarmPair("x", "y", double.NaN, 0.5), 9)));

    [Fact]
    public void EstimateForecasting_EveryFarmAReference_IsTheDeviationOfTheirSum() => Assert.Equal(
        Math.Sqrt((0.025 * 0.025) + (0.15 * 0.15) + (2 * 0.6 * 0.025 * 0.15)),
        new RegionalError([Small, Large], 0, default).EstimateForecasting(Samples),
        12);

    [Fact]
    public void EstimateForecasting_OtherFarms_TakeTheMeanDeviationAndCorrelation()
    {
        // Weights of 1/8, 3/8, 1/4 and 1/4; the last two have a deviation of 0.15.
        double[] terms = [0.0125, 0.075, 0.0375, 0.0375];
        var expected = Math.Sqrt((0.6 * Math.Pow(terms.Sum(), 2)) + (0.4 * terms.Sum(term => term * term)));

        Assert.Equal(
            expected, new RegionalError([Small, Large, new("c", 20), new("d", 20)], 0, default).EstimateForecasting(Samples), 12);
        Assert.Equal(expected, new RegionalError([Small, Large], unmeteredMw: 40, default).EstimateForecasting(Samples), 12);
    }

    [Fact]
    public void EstimateSampling_ReferencesAreTheRegion_IsZero() =>
        Assert.Equal(0, new RegionalError([Small, Large], 0, default).EstimateSampling(Samples), 12);

    [Fact]
    public void EstimateUpscaling_OneOfTwoEqualFarms_AddsHalfTheirDifference()
    {
        // With one reference, errors are taken to correlate by 0.35, and output by 0.7.
        var formula = new RegionalError([Small, new("other", 10)], 0, default);
        Assert.Equal(
            0.1 * Math.Sqrt(((1 + 0.35) / 2) + ((1 - 0.7) / 2)), formula.EstimateUpscaling(Samples[..1], Samples[..1]), 12);
    }

    [Fact]
    public void EstimateUpscaling_NothingMeasured_IsUnknown()
    {
        FarmSample[] silent = [new(Small, [double.NaN, double.NaN])];
        Assert.Equal(double.NaN, new RegionalError([Small, Large], 0, default).EstimateUpscaling(silent, silent));
    }
}
