using MathNet.Numerics.Distributions;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Tests.Uncertainty;

public class SeriesErrorsTests
{
    private const int Horizon = 12;

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.075)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.9999)]
    public void QuantileCurve_NormalSamples_GivesTheNormalQuantile(double level)
    {
        double[] samples = [.. Enumerable.Range(1, 9999).Select(rank => Normal.InvCDF(3, 2, rank / 1e4))];

        Assert.Equal(
            Normal.InvCDF(3, 2, level), QuantileCurve.FromSorted(samples).At(QuantileLevel.FromProbability(level)), 0.001);
    }

    [Theory]
    [InlineData(1, 0.3, 0)]
    [InlineData(10, 0.3, 0)]
    [InlineData(10, 0.7, 0)]
    [InlineData(10, 0.7, 1)]
    public void Fit_ErrorsOfKnownSize_RecoversTheirQuantile(int ahead, double share, double doubt)
    {
        static double Deviation(int ahead, double share, double doubt) => (0.01 + (0.002 * ahead)) * (0.5 + share) * (1 + doubt);

        var random = new Random(1);
        var outputs = Enumerable.Range(0, 6000)
            .Select(index =>
                new SeriesOutput(new Hour(index * Horizon), Repeated(0.2 + (0.6 * random.NextDouble())), Repeated(index % 2)))
            .ToList();

        var outcomes = outputs.SelectMany(output => output.Shares.Select((mean, index) =>
            Normal.Sample(random, mean, Deviation(index + 1, mean, output.ErrorScales![index]))));

        var errors = Fit(outputs, new HourlySeries(new Hour(1), [.. outcomes]))!;
        var quantile = errors.Quantiles(
            new Situation(ahead, ArcsineTransform.ToAngle(share), 0, doubt), 1, [QuantileLevel.FromProbability(0.9)])[0];

        Assert.InRange((quantile - share) / Deviation(ahead, share, doubt), 1.2816 * 0.92, 1.2816 * 1.08);
    }

    [Fact]
    public void Fit_ADayOfOutcomes_IsTooLittle()
    {
        var outcomes = new HourlySeries(default, new double[24]);

        Assert.Null(Fit([new SeriesOutput(default, Repeated(0.5))], outcomes));
    }

    private static SeriesErrors? Fit(IEnumerable<SeriesOutput> outputs, HourlySeries outcomes) =>
        SeriesErrors.Fit(
            [.. outputs.SelectMany(output => ErrorSample.FromOutput(output, hour => outcomes[hour]))], Horizon, default);

    private static double[] Repeated(double value) => [.. Enumerable.Repeat(value, Horizon)];
}
