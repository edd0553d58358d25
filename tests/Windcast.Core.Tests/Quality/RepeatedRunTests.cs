using Windcast.Core.Quality;
using Windcast.Core.Weather;
using static Windcast.Core.Tests.Quality.MadeMeter;

namespace Windcast.Core.Tests.Quality;

public class RepeatedRunTests
{
    [Fact]
    public void RepeatedRuns_NewRunTimeOnThePreviousValues_Warns()
    {
        var runs = Forecasts(48, Speed);
        runs[3] = runs[2] with { Time = runs[3].Time };

        Assert.StartsWith(
            "The run of 2026-03-01T12:00Z repeats the wind of the run of 2026-03-01T00:00Z for hill.",
            Assert.Single(Warnings(runs)));
    }

    [Fact]
    public void RepeatedRuns_SameValuesForTheSameHours_Warns()
    {
        var runs = Forecasts(48, (run, hour) => Speed(run == 24 ? 12 : run, hour));

        Assert.Contains("run of 2026-03-02T00:00Z repeats", Assert.Single(Warnings(runs)));
    }

    [Fact]
    public void RepeatedRuns_FreshEmptyOrBarelyOverlappingRuns_AreNoRepeats()
    {
        Assert.Empty(Warnings(Forecasts(48, Speed)));
        Assert.Empty(Warnings(Forecasts(48, (_, _) => double.NaN)));
        Assert.Empty(Warnings(Forecasts(48, (run, hour) => hour - run <= 12 ? Speed(0, hour) : double.NaN)));
    }

    private static double Speed(int run, int hour) => 8 + Math.Sin(hour) + (run / 100.0);

    private static IReadOnlyList<string> Warnings(WindRun[] runs) =>
        QualityCheck.RepeatedRuns(new MadeMeter([]) { Runs = runs }.ToRegion());
}
