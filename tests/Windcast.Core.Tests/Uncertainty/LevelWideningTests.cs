using MathNet.Numerics.Distributions;
using Windcast.Core.Numerics;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Tests.Uncertainty;

public class LevelWideningTests
{
    [Theory]
    [InlineData(0.1, 2)]
    [InlineData(0.5, 0.7)]
    [InlineData(0.9, 1.2)]
    public void Fit_ErrorsOfAnotherSizeInEachThird_RecoversEach(double share, double expected)
    {
        var widening = LevelWidening.Fit([(Errors(0.2, 2), 1), (Errors(0.45, 0.7), 1), (Errors(0.8, 1.2), 1)]);

        Assert.Equal(expected, widening.At(ArcsineTransform.ToAngle(share)), 0.02);
    }

    [Fact]
    public void Fit_AThirdWithoutOutcomes_KeepsThePrior() =>
        Assert.Equal(1.3, LevelWidening.Fit([(Errors(0.2, 2), 1)], prior: 1.3).High, 1e-9);

    [Fact]
    public void Fit_OneWildHour_MovesItLittle()
    {
        var spike = new ScoredForecast(default, [(float)ArcsineTransform.ToAngle(0.9)], [1000]);

        Assert.InRange(LevelWidening.Fit([(spike, 1)]).High, 1, 1.15);
    }

    /// <summary>Normal errors that are <paramref name="size"/> times as large as the 80% interval allows for.</summary>
    private static ScoredForecast Errors(double share, double size)
    {
        var scores = Enumerable.Range(1, 4999).Select(rank => (float)(Math.Abs(Normal.InvCDF(0, size, rank / 5e3)) / 1.2816));
        return new(default, [.. scores.Select(_ => (float)ArcsineTransform.ToAngle(share))], [.. scores]);
    }
}
